"""Which of a student's files is the one to grade."""

import ast
import re
from collections.abc import Callable
from functools import cached_property
from typing import Final

from tracegrade.model.freezing import frozen
from tracegrade.submission.contents import Submission
from tracegrade.submission.defined_names import defined
from tracegrade.submission.import_statements import imports_in
from tracegrade.submission.lexing import code_only
from tracegrade.submission.parsing import parsed
from tracegrade.submission.search_path import SearchPath
from tracegrade.submission.statements import file_body
from tracegrade.submission.stdin_use import read_input
from tracegrade.submission.wanted import Wanted
from tracegrade.syntax.choosing import ranked
from tracegrade.syntax.definitions import FUNCTIONS, folded
from tracegrade.syntax.dependencies import names_in, needed_by
from tracegrade.syntax.stubs import is_stub

_TEST: Final = re.compile(
    r"""
    (?:^|/) (?: tests/[^/]*+ | tests?[_\d][^/]*+ | (?:tests?|tester|conftest|setup)\.\w++ ) $
  | _tests?\.\w++$
    """,
    re.VERBOSE | re.IGNORECASE,
)
_PRINTS: Final = re.compile(r"\b(?:print|stdout|write)\b")


@frozen(eq=False)
class Candidate:
    path: str
    source: str
    search: SearchPath
    """Where its imports would be found, were it the main file."""

    @property
    def stem(self) -> str:
        return self.path.rpartition("/")[2].rsplit(".", 1)[0]

    @property
    def is_test(self) -> bool:
        return is_test_file(self.path)

    @cached_property
    def body(self) -> list[ast.stmt]:
        return file_body(Submission(self.source))


def is_test_file(path: str) -> bool:
    return bool(_TEST.search(path))


def likeliest(candidates: list[Candidate], wanted: Wanted) -> list[Candidate]:
    """Those of the candidates that nothing speaks against. With luck, that is one."""
    if len(candidates) < 2:
        return candidates
    return _by_names(candidates, wanted) if wanted.names else _as_script(candidates, wanted)


def are_copies(candidates: list[Candidate], wanted: Wanted) -> bool:
    """Whether it makes no difference which is graded, as with a notebook and its export."""
    if len({file.source.strip() for file in candidates}) == 1:
        return True
    try:
        return len({_essence(file, wanted) for file in candidates}) == 1
    except RecursionError:
        return False


def _essence(file: Candidate, wanted: Wanted) -> str:
    """The code that the graded names depend on, or all of it, without comments and text cells."""
    body = [node for node in file.body if not _is_prose(node)]
    graded = [ranked(body, name, wanted.arities)[:1] for name in wanted.names]
    if graded and all(found and found[0].is_usable for found in graded):
        names = [names_in(node) for node in body]
        needed = needed_by([found[0].binding for found in graded], names) | {"*"}
        body = [node for node, found in zip(body, names, strict=True) if found.changes & needed]
    return "\n".join(map(ast.dump, body)) or file.source


def _is_prose(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _by_names(candidates: list[Candidate], wanted: Wanted) -> list[Candidate]:
    # Two files with the one function are rivals whatever they are called. But the tests of a class
    # often have a fixture or a method that is named like a part of it.
    if len(wanted.names) > 1 or wanted.names[0][:1].isupper() or wanted.shares_its_file:
        candidates = _prefer(candidates, lambda file: not file.is_test)
    own = {file.path: defined(file.source, wanted.names) for file in candidates}
    # A course's tests may hold a solution of their own, which must not outrank the student's stub.
    written = {file.path: _written(file, own[file.path], wanted) for file in candidates}
    if not any(written[file.path] for file in candidates if not file.is_test):
        written = own
    counts = {
        file: [len(names[file.path] | _borrowed(file, names)) for names in (written, own)]
        for file in candidates
    }
    most = max(counts.values())
    rivals = [file for file in candidates if counts[file] == most]
    if wanted.shares_its_file:
        rivals = _named_after(rivals, wanted.title)
    imported = _imported([file for file in rivals if not file.is_test])
    return _prefer(rivals, lambda file: file.path not in imported)


def _written(file: Candidate, names: set[str], wanted: Wanted) -> set[str]:
    """Those of its names that are more than a stub, and that take the arguments."""
    rankings = {name: ranked(file.body, name, wanted.arities) for name in names}
    return {name for name, found in rankings.items() if not found or found[0].is_usable}


def _is_starter(file: Candidate) -> bool:
    tree = parsed(file.source) if file.source.strip() else None
    if tree and all(map(_is_prose, tree.body)):  # Only comments that say what to write.
        return True
    definitions = [node for node in file.body if isinstance(node, (*FUNCTIONS, ast.ClassDef))]
    attempts = [node for node in definitions if getattr(node, "name", "") != "main"] or definitions
    return bool(attempts) and all(map(is_stub, attempts))


def _borrowed(file: Candidate, own: dict[str, set[str]]) -> set[str]:
    """The wanted names that `file` takes from other candidates, which makes them its own too."""
    borrowed: set[str] = set()
    for statement in imports_in(file.source):
        taken = set(map(folded, statement.names))
        for module in file.search.files_of(statement):
            offered = own.get(module.path, set())
            borrowed.update(name for name in offered if "*" in taken or folded(name) in taken)
    return borrowed


def _as_script(candidates: list[Candidate], wanted: Wanted) -> list[Candidate]:
    reading = read_input([file.source for file in candidates])
    readers = {file for file, reads in zip(candidates, reading, strict=True) if reads}
    # Tests go first, because they import the script. Yet a script may be called `test.py`.
    if not readers or not all(file.is_test for file in readers):
        candidates = _prefer(candidates, lambda file: not file.is_test)
    imported = _imported(candidates)
    if wanted.shares_its_file:
        candidates = _named_after(candidates, wanted.title)  # even if a later exercise imports it
    candidates = _prefer(candidates, lambda file: file.stem != "__init__")
    candidates = _prefer(candidates, lambda file: file.path not in imported)
    if any(file in readers and not _is_starter(file) for file in candidates):
        candidates = _prefer(candidates, lambda file: not _is_starter(file))
    candidates = _named_after(candidates, wanted.title)
    candidates = _prefer(candidates, lambda file: file.stem.lower() == "main")
    candidates = _prefer(candidates, lambda file: file in readers)
    candidates = _prefer(candidates, lambda file: bool(_PRINTS.search(code_only(file.source))))
    # Last, because a course's own tools often come as a package that has one.
    return _prefer(candidates, lambda file: file.stem == "__main__")


def _imported(importers: list[Candidate]) -> set[str]:
    return {module.path for file in importers for module in file.search.imported_by(file.source)}


def _named_after(candidates: list[Candidate], title: str) -> list[Candidate]:
    """Those that are named like the exercise, or else whose folder is."""
    name = _plain(title)
    if not name:
        return candidates
    candidates = _prefer(candidates, lambda file: _plain(file.stem) == name)
    return _prefer(candidates, lambda file: is_in_folder_named(file.path, title))


def is_in_folder_named(path: str, title: str) -> bool:
    return _plain(title) in map(_plain, path.split("/")[-2:-1])


def _plain(name: str) -> str:
    """`Two Sum`, `two-sum` and `two_sum` are one title."""
    return re.sub(r"[\W_]+", "", name).lower()


def _prefer(candidates: list[Candidate], test: Callable[[Candidate], bool]) -> list[Candidate]:
    return [file for file in candidates if test(file)] or candidates
