"""Which of the student's files an `import` means, by Python's own rules."""

import sys
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from tracegrade.submission.import_statements import Import, imports_in
from tracegrade.submission.limits import MAX_IMPORT_DEPTH
from tracegrade.submission.shelves import Shelf

_RESERVED: Final = frozenset({"submission", "tracegrade", "__main__", "__future__"})
# Python has these before it looks in any folder, so that no file shadows them at home either.
_AT_START_UP: Final = frozenset(
    {
        *sys.builtin_module_names,
        *("abc", "codecs", "encodings", "io", "site", "zipimport"),
        *("os", "genericpath", "ntpath", "posixpath", "stat"),
        *("_collections_abc", "_frozen_importlib", "_frozen_importlib_external", "_sitebuiltins"),
    }
)


class ModuleFile(NamedTuple):
    name: str
    path: str
    is_package: bool

    @property
    def label(self) -> str:
        """The file, as seen from the folder where the import found it."""
        return self.name.replace(".", "/") + ("/__init__.py" if self.is_package else ".py")


class SearchPath:
    """What `sys.path` would be for the main file at `main`: the folders `roots`, in that order."""

    def __init__(
        self, shelf: Shelf, roots: Sequence[str], main: str, given: frozenset[str]
    ) -> None:
        self.shelf = shelf
        self._roots = roots
        self._main = main
        self._taken = _RESERVED | _AT_START_UP | given
        if shelf.is_shared:
            # Or one student's `random.py` would break the programs of the whole class.
            self._taken |= sys.stdlib_module_names

    def imported_by(self, source: str, importer: ModuleFile | None = None) -> list[ModuleFile]:
        """The files that `source` imports itself. It is the text of `importer`, or the main one."""
        found = (file for line in imports_in(source) for file in self.files_of(line, importer))
        return list(dict.fromkeys(found))

    def files_of(self, statement: Import, importer: ModuleFile | None = None) -> list[ModuleFile]:
        """The files that one statement loads, each package before what is in it."""
        module = _absolute(statement, importer)
        if module is None or len(module) > MAX_IMPORT_DEPTH + 1:
            return []
        return [file for file in self._walk(module, statement.names) if file.path != self._main]

    def _walk(self, module: tuple[str, ...], names: tuple[str, ...]) -> Iterator[ModuleFile]:
        folders = self._roots
        for depth, part in enumerate(module):
            file, folders = self._find(module[:depth], part, folders)
            if file:
                yield file
            if not folders:
                return
        for name in names:
            if file := self._find(module, name, folders)[0]:
                yield file

    def _find(
        self, package: tuple[str, ...], part: str, folders: Sequence[str]
    ) -> tuple[ModuleFile | None, list[str]]:
        """The file of the module `part` of `package`, and the folders that hold its submodules."""
        if not part.isidentifier() or (not package and part in self._taken):
            return None, []
        name = ".".join((*package, part))
        portions = []
        for folder in folders:
            listing = self.shelf.listing(folder)
            inner = listing.folders.get(part)
            if inner and (path := self.shelf.listing(inner).modules.get("__init__")):
                return ModuleFile(name, path, is_package=True), [inner]
            if path := listing.modules.get(part):
                return ModuleFile(name, path, is_package=False), []
            if inner:
                portions.append(inner)
        # A folder without `__init__.py` is a package only if nothing else has its name.
        return None, [] if name in sys.stdlib_module_names else portions


def _absolute(statement: Import, importer: ModuleFile | None) -> tuple[str, ...] | None:
    """The parts of the module's full name, or None if the dots lead out of its top package."""
    package = importer.name.split(".") if importer else []
    if importer and not importer.is_package:
        package.pop()
    # Outside a package the dots are ignored, since the file was in one at home.
    if not statement.level or not package:
        return statement.module
    kept = len(package) - statement.level + 1
    return (*package[:kept], *statement.module) if kept > 0 else None
