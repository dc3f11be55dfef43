"""Landlock: read the standard library and shared libraries, and touch no other file.

The warm parent needs no other file either, so it restricts itself once, for every child.
"""

import os
import struct
from collections.abc import Iterable, Iterator

from tracegrade.sandbox.confinement import kernel, library

# The same on every architecture that Python 3.11 runs on, bar Alpha and MIPS.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION = 1
_PATH_BENEATH = 1
_READ_FILE, _READ_FOLDER = 1 << 2, 1 << 3


def restrict() -> None:
    _enforce([*_standard_library(), *_shared_libraries()])


def trial() -> None:
    """For `probing.works`: succeeds if the rules install, allow the library and refuse `/`."""
    restrict()
    for root in library.ROOTS:
        os.close(os.open(root, os.O_RDONLY))
    try:
        os.listdir("/")
    except PermissionError:
        return
    raise OSError("the ruleset had no effect")


def _standard_library() -> Iterator[tuple[str, int]]:
    for root in library.ROOTS:
        if not os.path.isdir(root):
            yield root, _READ_FILE
            continue
        yield root, _READ_FOLDER
        # A rule covers everything beneath it, so to leave one folder out, name all the others.
        for name in os.listdir(root):
            if name not in library.INSTALLED_PACKAGES:
                yield os.path.join(root, name), _READ_FILE


def _shared_libraries() -> Iterator[tuple[str, int]]:
    """What modules such as zlib load: the neighbours of the libraries that are already in use."""
    yield "/etc/ld.so.cache", _READ_FILE
    with open("/proc/self/maps") as maps:
        files = {line[line.index("/") :].rstrip("\n") for line in maps if "/" in line}
    roots = [os.path.realpath(root) + "/" for root in library.ROOTS]
    for folder in {os.path.dirname(file) + "/" for file in files if _is_shared(file)}:
        if not any(root.startswith(folder) for root in roots):
            yield folder, _READ_FILE
        elif folder not in roots:
            # Such as /usr/lib64, which has Python's installed packages beneath it.
            for name in filter(_is_shared, os.listdir(folder)):
                yield folder + name, _READ_FILE


def _is_shared(path: str) -> bool:
    return "so" in os.path.basename(path).split(".")[1:]


def _enforce(rules: Iterable[tuple[str, int]]) -> None:
    version = kernel.syscall(_CREATE_RULESET, 0, 0, _ASK_VERSION)
    # Deny all that this kernel knows how to deny.
    file_rights = {1: 13, 2: 14, 3: 15, 4: 15}.get(version, 16)
    tcp = 0b11 if version >= 4 else 0
    signals_and_abstract_sockets = 0b11 if version >= 6 else 0
    handled = struct.pack("QQQ", (1 << file_rights) - 1, tcp, signals_and_abstract_sockets)
    attributes = kernel.Memory(handled)
    ruleset = kernel.syscall(_CREATE_RULESET, attributes.address, len(handled))
    try:
        for path, rights in rules:
            _allow(ruleset, path, rights)
        kernel.forgo_privileges()
        kernel.syscall(_RESTRICT_SELF, ruleset)
    finally:
        os.close(ruleset)


def _allow(ruleset: int, path: str, rights: int) -> None:
    try:
        descriptor = os.open(path, os.O_PATH)
    except OSError:
        return  # A dangling link, or a file that this system does without.
    try:
        rule = kernel.Memory(struct.pack("=Qi", rights, descriptor))
        kernel.syscall(_ADD_RULE, ruleset, _PATH_BENEATH, rule.address)
    finally:
        os.close(descriptor)
