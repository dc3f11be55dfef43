"""How a program is made of files, and how an exercise turns a call's arguments into an answer."""

from typing import NamedTuple


class Neighbour(NamedTuple):
    """One of the student's other files. Its lines follow the main file's in the same source."""

    name: str
    """As it is imported. A package that has no `__init__.py` is implied by the names in it."""
    first_line: int
    is_package: bool = False
