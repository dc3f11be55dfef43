# Functions for tracegrade's scripts on a course platform.

INSTALLED_PYTHON=/opt/tracegrade-python

# Students' programs run as another user, who must be able to read the standard library.
IS_SUITABLE='
import ctypes, os, pathlib, sys, zlib
library = pathlib.Path(os.__file__).resolve().parent
is_open = all(folder.stat().st_mode & 1 for folder in [library] + list(library.parents))
assert (3, 11) <= sys.version_info < (3, 15) and sys.version_info.releaselevel == "final"
assert is_open or os.geteuid() != 0
print(sys.executable)
'

# Prints the path of a Python that tracegrade can grade with, or fails.
find_python() (
    IFS=:
    folders="$INSTALLED_PYTHON/bin:$PATH"
    for name in python3.13 python3.12 python3.11 python3.14 python3; do
        for folder in $folders; do
            [ -x "$folder/$name" ] && "$folder/$name" -I -S -c "$IS_SUITABLE" 2> /dev/null && return
        done
    done
    return 1
)

# Grading closes the folder $1 to other users, which must never befall one such as /tmp.
require_platform_folder() {
    if [ "$1" = / ] || [ -k "$1" ] || [ -e "$1/info.json" ]; then
        echo "$1 is not the platform's folder. Copy this export into a new, empty one." >&2
        exit 1
    fi
}

# grade ROOT EXPORT WORKSPACE. Whatever goes wrong, there is a result that gives no mark.
grade() {
    mkdir -p "$1/results"
    cp "$2/not_graded.json" "$1/results/results.json"
    chmod 644 "$1/results/results.json"
    # The folder's owner may not be root, and must be able to read this one and remove it.
    chown "$(stat -c %u:%g "$1")" "$1/results"
    if python=$(cat "$3/python" 2> /dev/null) && [ -x "$python" ] || python=$(find_python); then
        "$python" -I -S -Xutf8 "$2/grader.zip" "$3" grade "$1" ||
            echo "NOT GRADED. Python stopped with status $?."
    else
        echo "NOT GRADED. There is no release of Python 3.11 to 3.14 that every user can read."
    fi
}
