"""Giving up root, so that file permissions bind a child even where no other layer does.

Only the child changes its user. The warm parent stays root, out of the child's reach.
"""

import os
from collections.abc import Callable
from functools import partial
from os import setgroups, setresgid, setresuid

from tracegrade.sandbox.confinement import kernel, library, probing


def prepare(user: int, group: int) -> Callable[[], None]:
    """Returns the step that each child takes. Exits if the step would not be safe, or not fair."""
    kernel.forgo_privileges()  # So that a program such as `su` cannot give them back.
    drop = partial(_drop, user, group)
    if not probing.works(partial(_lose_everything, drop)):
        raise SystemExit(f"a child cannot give up root's privileges and become user {user}")
    # A correct program that imports `statistics` would otherwise be called incorrect.
    if not probing.works(partial(_read_library, drop)):
        raise SystemExit(f"user {user} cannot read Python's standard library")
    return drop


def _drop(user: int, group: int) -> None:
    setgroups([])
    setresgid(group, group, group)
    setresuid(user, user, user)


def _lose_everything(drop: Callable[[], None]) -> None:
    """Capabilities go with root's id, unless whoever started us asked the kernel to keep them."""
    drop()
    with open("/proc/self/status") as lines:
        status = {name: value.split() for name, _, value in (x.partition(":") for x in lines)}
    if "0" in status["Uid"] + status["Gid"] or int(status["CapPrm"][0], 16):
        raise PermissionError("some privilege is left")


def _read_library(drop: Callable[[], None]) -> None:
    drop()
    for path in (*library.ROOTS, os.__file__):
        os.close(os.open(path, os.O_RDONLY))
