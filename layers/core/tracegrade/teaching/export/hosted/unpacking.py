"""The `__main__.py` of grader.zip: `python -I -S grader.zip WORKSPACE TASK...`.

The sandbox needs tracegrade as real files, so they are unpacked into the workspace, a private
folder. One that has been used before also has their bytecode, and the prepared bundle.
"""

import os
import sys
import zipfile
from importlib import import_module
from pathlib import Path


def main() -> int:
    archive, workspace = Path(sys.argv[0]).resolve(), Path(sys.argv[1]).resolve()
    os.umask(0o077)
    code, temporary = workspace / "code", workspace / "temporary"
    if not code.exists():
        with zipfile.ZipFile(archive) as files:
            files.extractall(workspace / "unpacking")
        (workspace / "unpacking").rename(code)
    temporary.mkdir(exist_ok=True)
    # Both come to hold copies of the bundle.
    os.environ.update(TMPDIR=str(temporary), XDG_CACHE_HOME=str(workspace / "cache"))
    sys.path[0] = str(code)
    return int(import_module("tracegrade.cli.hosted_entry").main(archive.parent, sys.argv[2:]))


if __name__ == "__main__":
    sys.exit(main())
