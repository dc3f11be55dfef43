"""Whose work a result is about. It travels beside a Result, which holds only what a file earned."""

from typing import Any, Literal

from tracegrade.model.freezing import frozen

Origin = Literal["canvas", "moodle", "gradescope", "blackboard", "folders", "course"]


@frozen(kw_only=True)
class Student:
    """One student's latest attempt, as its source describes it. All the text is untrusted."""

    origin: Origin
    name: str
    id: str = ""
    """Canvas's user id, Moodle's participant number, Gradescope's student id, Blackboard's user
    name, or the name in a course's keys."""
    email: str = ""
    late: bool | None = None
    """None where the source does not say."""
    submitted_at: str = ""
    """In ISO 8601, with an offset only if the source has one. Empty where it does not say."""

    @property
    def label(self) -> str:
        """Their name, and their id if that says more."""
        return self.name if self.id in ("", self.name) else f"{self.name} ({self.id})"

    def to_json(self) -> dict[str, Any]:
        """The fields that go beside a result's own."""
        return {"student": self.name, "student_id": self.id, "late": self.late}
