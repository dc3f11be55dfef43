#!/bin/bash
# Gradescope runs this once, as root, when it builds the autograder's image.

set -eu
trap '[ $? = 0 ] || echo "SETUP FAILED: this autograder cannot grade. The cause is above." >&2' EXIT

source=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$source")
if [ "$(basename "$source")" != source ] || [ "$(id -u)" != 0 ]; then
    echo "This script is for Gradescope, which runs it as root in /autograder/source." >&2
    exit 1
fi
. "$source/common.sh"
require_platform_folder "$root"

# Ubuntu 22.04 has Python 3.10, and as python3.11 only a release candidate. So the system's Python
# fetches rattler, the conda project's installer, and that fetches conda-forge's Python.
install_python() (
    umask 022
    if ! python3 -m pip --version > /dev/null 2>&1; then
        apt-get update
        DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
            ca-certificates python3 python3-pip
        find_python > /dev/null && return
    fi
    scratch=$(mktemp -d)
    python3 -m pip install --no-cache-dir --only-binary :all: --target "$scratch/installer" \
        'py-rattler>=0.9,<0.29'
    PYTHONPATH="$scratch/installer" RATTLER_CACHE_DIR="$scratch/cache" \
        python3 - "$INSTALLED_PYTHON" <<'PYTHON'
import asyncio, sys
from rattler import VirtualPackage, install, solve

async def main():
    system = VirtualPackage.detect()
    packages = await solve(["conda-forge"], ["python 3.13.*"], virtual_packages=system)
    await install(packages, sys.argv[1], show_progress=False)

asyncio.run(main())
PYTHON
    rm -rf "$scratch"
)

if ! find_python > /dev/null; then
    echo "There is no release of Python 3.11 to 3.14 that every user can read. Installing one."
    install_python
fi
python=$(find_python)

id tracegrade > /dev/null 2>&1 ||
    useradd --system --user-group --no-create-home --shell /usr/sbin/nologin tracegrade

# An image that is built from the uploaded zip may keep it here, with the bundle in it.
upload="${TMPDIR:-/tmp}/autograder.zip"
[ ! -e "$upload" ] || chmod go= "$upload"

# Grading the reference also leaves bytecode and the prepared bundle, which each submission reuses.
workspace="$source/workspace"
rm -rf "$workspace"
mkdir -m 700 "$workspace"
echo "$python" > "$workspace/python"
"$python" -I -S -Xutf8 "$source/grader.zip" "$workspace" check "$root"
