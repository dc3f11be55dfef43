"""Choosing the files of a new bundle, and writing them."""

import keyword
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from string import Template
from typing import Final

_SLOW_EXAMPLES: Final = {
    "function": "examples/rescanning/seen_list.py",
    "script": "examples/rescanning/max_of_a_slice.py",
    "class": "examples/adding_again/sum_of_history.py",
    "nodes": "examples/walking_again/append_at_the_end.py",
    "in-place": "examples/removing/remove_each.py",
}
SHAPES: Final = tuple(_SLOW_EXAMPLES)

_SAMPLES: Final = Path(__file__).with_name("samples")
_SKELETONS: Final = Path(__file__).with_name("skeletons")
_SUFFIX: Final = ".tmpl"
_NEEDED_BY_MOST_PROGRAMS: Final = ("len", "range", "set")
_NODE_CLASS: Final = "ListNode"


@dataclass(frozen=True)
class Starter:
    """A bundle that is not written yet."""

    files: Mapping[str, str]
    """Each file's text, by its relative path with forward slashes."""
    program: str
    """The path of the file to try grading first."""

    def write(self, folder: Path) -> None:
        """Raises ValueError rather than overwrite. After an error, nothing of it is left."""
        require_unused(folder)
        made: list[Path] = []
        try:
            for name, text in self.files.items():
                path = folder / name
                made += [new for new in (*reversed(path.parents), path) if not new.exists()]
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text, encoding="utf-8")
        except BaseException:
            for path in reversed(made):
                with suppress(OSError):
                    path.rmdir() if path.is_dir() else path.unlink()
            raise


def require_unused(folder: Path) -> None:
    if folder.exists() and not (folder.is_dir() and _is_empty(folder)):
        raise ValueError(f"{folder} already exists. Name a new or empty folder.")


def sample(shape: str) -> Starter:
    """A complete exercise, with a slow program to try."""
    return Starter(_read(_SAMPLES / shape), _SLOW_EXAMPLES[shape])


def skeleton(shape: str, function: str) -> Starter:
    """Placeholders that pass `check`. Raises ValueError for a shape or a name that cannot work."""
    if not (_SKELETONS / shape).is_dir():
        raise ValueError(
            f"--function does not go with --shape {shape}: students write a {shape} there, not "
            "one function. Leave out --function, and edit the bundle that you get."
        )
    if not function.isidentifier() or keyword.iskeyword(function):
        raise ValueError(f"{function!r} cannot name a function. Use a name such as is_anagram.")
    if function in _NEEDED_BY_MOST_PROGRAMS:
        raise ValueError(f"{function!r} would hide Python's own {function}. Use another name.")
    if shape == "nodes" and function == _NODE_CLASS:
        raise ValueError(f"{function!r} would hide the class of the nodes. Use another name.")
    files = {
        name: Template(text).substitute(function=function)
        for name, text in _read(_SKELETONS / shape).items()
    }
    return Starter(files, "solution.py")


def _read(folder: Path) -> dict[str, str]:
    """The files at the top come first."""
    paths = sorted(folder.rglob(f"*{_SUFFIX}"), key=lambda path: (len(path.parts), path))
    return {
        path.relative_to(folder).as_posix().removesuffix(_SUFFIX): path.read_text(encoding="utf-8")
        for path in paths
    }


def _is_empty(folder: Path) -> bool:
    return all(path.name.startswith(".") for path in folder.iterdir())  # A new repository will do.
