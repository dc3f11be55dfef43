"""Where the standard library is: the only files that a child may read."""

import os
import sys

ROOTS = tuple(os.path.normpath(path) for path in sys.path if os.path.exists(path))
"""The warm parent's import path, which has nothing but the standard library on it."""

INSTALLED_PACKAGES = frozenset({"site-packages", "dist-packages"})
"""Folders that may lie inside a root, and are no part of it."""

WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
"""The flags of `open` that do more than read."""

_FOLDERS = tuple(root + "/" for root in ROOTS)


def in_library(path: object) -> bool:
    # A subclass of str could answer these questions as it liked.
    if type(path) is not str or not (path + "/").startswith(_FOLDERS):
        return False
    parts = path.lower().split("/")
    return ".." not in parts and INSTALLED_PACKAGES.isdisjoint(parts)
