"""How a program is made of files, and how an exercise turns a call's arguments into an answer."""

from typing import NamedTuple

from tracegrade.model.freezing import frozen


class Neighbour(NamedTuple):
    """One of the student's other files. Its lines follow the main file's in the same source."""

    name: str
    """As it is imported. A package that has no `__init__.py` is implied by the names in it."""
    first_line: int
    is_package: bool = False


@frozen
class Shape:
    """All that the runner is told of an exercise's kind. One of the first three is set."""

    function: str = ""
    driver: str = ""
    """The source of the teacher's driver."""
    script: bool = False
    helpers: str = ""
    """The source of `tracegrade.nodes`, if the driver imports it."""
    asked_for: tuple[str, ...] = ()
    """The names that the driver looks up in a program, without those that are `supplied`."""
    changes: bool = False
    """The answer is the arguments afterwards. If it also `prints`, it is the pair of both."""
    prints: bool = False
    """The answer is the text that the call prints."""
    raises: bool = False
    """An exception can be a right answer, so it does not end the run."""
    given: tuple[tuple[str, str], ...] = ()
    """The files of `given/`: each one's path in that folder, and its content in base64."""
    supplied: tuple[tuple[str, str], ...] = ()
    """The teacher's classes: each one's name, and its module, which is empty for the prelude."""
    arities: tuple[int, ...] = ()
    """For a function: each number of arguments that it is called with."""

    @property
    def names(self) -> tuple[str, ...]:
        """What students must define. A script need define nothing."""
        return (self.function,) if self.function else self.asked_for

    @property
    def answers_in_print(self) -> bool:
        """Whether what a program prints is its answer, or a part of it."""
        return self.script or self.prints

    @property
    def given_modules(self) -> frozenset[str]:
        """The top-level ones."""
        return frozenset(module_name(path).partition(".")[0] for path, _ in self.given) - {""}


def module_name(path: str) -> str:
    """How the file at this path of `given/` is imported, or nothing if it is not a module."""
    parts = path.removesuffix(".py").removesuffix("/__init__").split("/")
    return ".".join(parts) if path.endswith(".py") and all(map(str.isidentifier, parts)) else ""
