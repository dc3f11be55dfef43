"""What the reader of each layout finds."""

from dataclasses import dataclass, field

from tracegrade.model.freezing import frozen
from tracegrade.model.students import Origin, Student
from tracegrade.submission.classes.trees import Node


@frozen
class Attempt:
    """All that a student, or a group, handed in at one time."""

    students: tuple[Student, ...]
    """Empty for a file that is graded on its own, and is known only by its name."""
    place: str
    """Where the teacher should look if no one file can be named."""
    files: tuple[tuple[str, Node], ...] = ()
    """Each with the name that the student gave it."""
    files_otherwise: tuple[tuple[str, Node], ...] = ()
    """Another guess at which files count, for when `files` have no solution or several."""
    folders: tuple[Node, ...] = ()
    """All that is in them is the student's."""
    typed: Node | None = None
    """The page or receipt with what was typed into a text box."""
    is_link: bool = False
    """The student gave an address in the place of files."""
    sequence: float | None = None
    """Larger for a later attempt, where the layout has a way to tell."""

    def __str__(self) -> str:
        names = " and ".join(student.name for student in self.students)
        return f"{names} ({self.place})" if names else self.place


@dataclass
class Download:
    origin: Origin
    attempts: list[Attempt] = field(default_factory=list)
    strays: list[Node] = field(default_factory=list)
    """What belongs to no student."""
    replaced: list[str] = field(default_factory=list)
    """The places of earlier attempts, and of earlier versions of files."""
    crowded: list[str] = field(default_factory=list)
    """The places of students' folders that look like whole classes."""
    is_evident: bool = True
    """If not, the names fit the layout, but may do so by chance."""
