"""Keeping students' programs from the platform's folder: the bundle, the metadata and the result.

The folder is closed to all but its owner, and the sandbox's children become another user. Its
owner does not change, because the platform may have to remove it afterwards without being root.
"""

import os
import pwd
import stat
from pathlib import Path
from typing import Final

from tracegrade.model.exceptions import RunnerError
from tracegrade.sandbox.host.checkup import permissions_hide
from tracegrade.sandbox.host.runner import default_sandbox, run_children_as

_ACCOUNT: Final = "tracegrade"
"""Gradescope's setup.sh makes it."""

# `nobody` and the id below it. A process can have an id that no account has.
_SPARE_IDS: Final = (65534, 65533)
_KERNEL_LAYERS: Final = frozenset({"seccomp", "landlock"})


def isolate(root: Path, secret: Path) -> tuple[str, ...]:
    """Closes `root`, and tests that on `secret`, a file in it. Returns the active layers.

    Raises RunnerError if it is not safe to run a student's program.
    """
    layers: tuple[str, ...] = ("limits",)
    if os.geteuid() == 0:
        status = root.stat()
        root.chmod(status.st_mode & stat.S_IRWXU)
        run_children_as(_ids_other_than(status.st_uid))
        # Some mounted folders, such as Docker Desktop's, let every user in.
        if permissions_hide(secret):
            layers += ("user",)
    layers += default_sandbox().active_layers()
    if "user" not in layers and not _KERNEL_LAYERS.issubset(layers):
        raise RunnerError(
            f"Nothing here would keep a program out of {root}. The grader needs either to start "
            "as root, in a folder whose permissions are enforced, or seccomp and Landlock."
        )
    return layers


def _ids_other_than(owner: int) -> tuple[int, int]:
    choices = [(number, number) for number in _SPARE_IDS]
    try:
        account = pwd.getpwnam(_ACCOUNT)
    except KeyError:
        pass
    else:
        choices.insert(0, (account.pw_uid, account.pw_gid))
    return next(ids for ids in choices if ids[0] != owner)
