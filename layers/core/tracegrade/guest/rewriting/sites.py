"""The places in a program that report to the hooks, which know them by number."""

from typing import Final, NamedTuple

FILE: Final = "<submission>"
"""The file name of the program's code, by which its frames are told from all others."""

MODULE: Final = "submission"
"""The program's `__name__`. It is not `__main__`, so a main guard works as it does on import."""

SCRIPT: Final = "__main__"

LENT: Final = "<given>"
"""The file name of the code that the teacher lends to programs: the prelude and `given/`."""

DRIVER: Final = "driver.py"
"""The file name of the driver's code. Only code that has hooks has a name in angle brackets."""

PRELUDE: Final = "prelude"
"""The module that the functions of an assignment's prelude belong to."""


CONSTRUCTORS: Final = ("__init__", "__new__", "__post_init__")


class Site(NamedTuple):
    line: int
    column: int = 0
    end_line: int = 0
    end_column: int = 0
    role: str = ""
    """`for`, `while`, `function` or `recursion` where steps are counted, `binding`, or empty."""
    variable: str = ""
    """What is bound or changed here. For a call, its receiver. For a function, its name."""
    argument: str = ""
    """For a call, the variable that is its first argument."""
    scope: int = 0
    loop: int = 0
    depth: int = 0
    """How many loops of the same function enclose this place."""
    quiet: tuple[int, ...] = ()
    """In an argument of a `print` that may be mere debugging: the sites of the call and of that."""
    statement: int = 0
    """The first line of the statement that this is in."""
    inert: bool = False
    """It is a function that changes nothing outside itself."""
    parameters: tuple[str, ...] = ()
    names: tuple[str, ...] | None = None
    """For a closed `while` loop: all the names in it."""
    last_site: int = 0
    """For a `while` loop: the sites from its own to this one are inside it."""

    @property
    def is_function(self) -> bool:
        return self.role in ("function", "recursion")
