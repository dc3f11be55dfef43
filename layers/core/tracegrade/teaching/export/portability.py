"""Finding out, before an export is written, whether it would work without this environment."""

import ast
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Final

from tracegrade.bundle.files import ASSIGNMENT, spec_files
from tracegrade.bundle.homework import blaming_part, exercises_of
from tracegrade.bundle.imports import own_files
from tracegrade.bundle.prepared import Bundle
from tracegrade.model.exceptions import BundleError
from tracegrade.teaching.export.hosted.manifest import GRADER
from tracegrade.teaching.export.packing import LIBRARIES

_AVAILABLE: Final = sys.stdlib_module_names | {"tracegrade", *LIBRARIES}


def check_imports(bundle: Bundle) -> None:
    """Raises BundleError. Reading also finds an import that only a wrong answer would reach."""
    for exercise in exercises_of(bundle):
        with blaming_part(exercise.part, bundle.files):
            _follow_imports(exercise.files)


def rehearse(files: Mapping[str, bytes]) -> None:
    """Has the exported code grade the reference, with no installed package. Raises BundleError."""
    with tempfile.TemporaryDirectory(prefix="tracegrade-") as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        command = [sys.executable, "-I", "-S", "-Xutf8", GRADER, "workspace", "rehearse"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    if done.returncode:
        raise BundleError(
            "This bundle would not work on the platform, which has only its folder and Python's "
            f"standard library. {done.stderr.decode(errors='replace').strip()}"
        )


def _follow_imports(files: Mapping[str, bytes]) -> None:
    reached = [ASSIGNMENT, *spec_files(files)]
    for file in reached:  # It grows on the way.
        try:
            tree = ast.parse(files[file])
        except (SyntaxError, ValueError):  # The bundle has loaded, so it did not need this file.
            continue
        for module, line in _required(tree):
            own = own_files(module, files)
            if not own and module not in _AVAILABLE:
                raise BundleError(
                    f"This imports {module}, which the platform will not have. An export carries "
                    "only the bundle's folder: use the standard library, or copy the module in.",
                    file,
                    line,
                )
            reached += [name for name in own if name not in reached]


def _required(node: ast.AST) -> Iterator[tuple[str, int]]:
    """The top-level modules that are imported, except where the code can do without."""
    if isinstance(node, ast.Import):
        yield from ((alias.name.partition(".")[0], node.lineno) for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
        yield node.module.partition(".")[0], node.lineno
    optional = _optional_statements(node)
    for child in ast.iter_child_nodes(node):
        if child not in optional:
            yield from _required(child)


def _optional_statements(node: ast.AST) -> list[ast.stmt]:
    if isinstance(node, ast.If):
        test = ast.unparse(node.test)
        if test.endswith("TYPE_CHECKING") or test == "__name__ == '__main__'":
            return node.body
    if isinstance(node, ast.Try):
        caught = " ".join(ast.unparse(handler.type) for handler in node.handlers if handler.type)
        if "ImportError" in caught or "ModuleNotFoundError" in caught:
            return node.body
    return []
