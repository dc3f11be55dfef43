"""The outcome of grading one file, and its JSON form."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, Final, Literal, Self, TypeVar

SCHEMA: Final = 1

Verdict = Literal["rejected", "incorrect", "efficient", "inefficient", "unknown"]
FLAWED: Final = ("rejected", "incorrect")
"""The verdicts of a program that is not correct."""


@dataclass(frozen=True, kw_only=True)
class Strategy:
    """A strategy that the program has, by a spec or by example, and the lines that show it."""

    name: str
    efficient: bool
    feedback: str
    lines: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class HotSpot:
    """A line, its share (0 to 1) of the work at the largest size, and advice if there is any."""

    line: int
    share: float
    cause: str = ""
    advice: str = ""


@dataclass(frozen=True, kw_only=True)
class Growth:
    """How the program's work grows, beside the reference's. Points are `(n, work)`."""

    growth_class: str
    reference_class: str
    hot_spots: tuple[HotSpot, ...] = ()
    points: tuple[tuple[int, int], ...] = ()
    reference_points: tuple[tuple[int, int], ...] = ()
    rule: str = ""
    """The name of the rule that compared the two. Empty in a result of an earlier release."""

    @property
    def hot_lines(self) -> tuple[int, ...]:
        return tuple(spot.line for spot in self.hot_spots)


@dataclass(frozen=True, kw_only=True)
class Memory:
    """How the program's extra memory grows, beside the reference's, and if worse, its lines."""

    memory_class: str
    reference_class: str
    worse: bool
    lines: tuple[int, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Excerpt:
    """A line that the result points at. `where` is `line 5`, or `cell 3, line 2` in a notebook."""

    line: int
    where: str
    text: str


@dataclass(frozen=True, kw_only=True)
class PassCount:
    """How many tests a program passed. The large inputs together count as one test."""

    passed: int
    total: int


@dataclass(frozen=True, kw_only=True)
class Result:
    """What a student is told about one file."""

    file: str
    verdict: Verdict
    message: str
    lines: tuple[int, ...] = ()
    """The lines that a `rejected` or `incorrect` message is about."""
    notes: tuple[str, ...] = ()
    strategies: tuple[Strategy, ...] = ()
    """The most distinctive match first."""
    growth: Growth | None = None
    needs_review: bool = False
    excerpts: tuple[Excerpt, ...] = ()
    parts: tuple["Result", ...] = ()
    """For a homework: the result for each of its exercises."""
    part: str = ""
    """In one of those: the name of the exercise's folder."""
    memory: Memory | None = None
    tests: PassCount | None = None
    score: float | None = None
    max_score: float | None = None
    """These three are None if no bundle was pushed, or if an earlier release stored the result."""

    def to_json(self) -> dict[str, Any]:
        """The documented JSON object, as plain dicts and lists."""
        data = {
            "schema": SCHEMA,
            "file": self.file,
            "verdict": self.verdict,
            "message": self.message,
            "lines": list(self.lines),
            "notes": list(self.notes),
            "strategies": [{**asdict(s), "lines": list(s.lines)} for s in self.strategies],
            "growth": self.growth and _growth_to_json(self.growth),
            "memory": self.memory and _memory_to_json(self.memory),
            "tests": self.tests and asdict(self.tests),
            "score": self.score,
            "max_score": self.max_score,
            "needs_review": self.needs_review,
            "excerpts": [asdict(excerpt) for excerpt in self.excerpts],
        }
        if self.part:
            data["part"] = self.part
        if self.parts:
            data["parts"] = [part.to_json() for part in self.parts]
        return data

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """The inverse of `to_json`. Fields that the cloud or a later release adds are ignored."""
        if data["schema"] != SCHEMA:
            raise ValueError(f"This result has schema {data['schema']!r}. Upgrade tracegrade.")
        return cls(
            file=data["file"],
            verdict=data["verdict"],
            message=data["message"],
            lines=tuple(data["lines"]),
            notes=tuple(data["notes"]),
            strategies=tuple(
                _build(Strategy, {**s, "lines": tuple(s["lines"])}) for s in data["strategies"]
            ),
            growth=data["growth"] and _growth_from_json(data["growth"]),
            memory=_memory_from_json(data["memory"]) if data.get("memory") else None,
            tests=_build(PassCount, data["tests"]) if data.get("tests") else None,
            score=data.get("score"),
            max_score=data.get("max_score"),
            needs_review=data["needs_review"],
            excerpts=tuple(_build(Excerpt, excerpt) for excerpt in data["excerpts"]),
            parts=tuple(map(cls.from_json, data.get("parts", ()))),
            part=data.get("part", ""),
        )


def parts_to_show(whole: Result) -> tuple[Result, ...]:
    """The parts, less what the whole has said already. There are none if it has said it all."""
    if all(part.message == whole.message for part in whole.parts):
        return ()
    return tuple(
        replace(part, notes=tuple(note for note in part.notes if note not in whole.notes))
        for part in whole.parts
    )


_Record = TypeVar("_Record", Strategy, HotSpot, Excerpt, PassCount)


def _build(kind: type[_Record], data: Mapping[str, Any]) -> _Record:
    return kind(**{field.name: data[field.name] for field in fields(kind)})


def _memory_to_json(memory: Memory) -> dict[str, Any]:
    return {
        "class": memory.memory_class,
        "reference_class": memory.reference_class,
        "worse": memory.worse,
        "lines": list(memory.lines),
    }


def _memory_from_json(data: Mapping[str, Any]) -> Memory:
    return Memory(
        memory_class=data["class"],
        reference_class=data["reference_class"],
        worse=data["worse"],
        lines=tuple(data["lines"]),
    )


def _growth_to_json(growth: Growth) -> dict[str, Any]:
    return {
        "class": growth.growth_class,
        "reference_class": growth.reference_class,
        "hot_lines": list(growth.hot_lines),
        "hot_spots": [asdict(spot) for spot in growth.hot_spots],
        "points": [list(point) for point in growth.points],
        "reference_points": [list(point) for point in growth.reference_points],
        **({"rule": growth.rule} if growth.rule else {}),
    }


def _growth_from_json(data: Mapping[str, Any]) -> Growth:
    return Growth(
        growth_class=data["class"],
        reference_class=data["reference_class"],
        hot_spots=tuple(_build(HotSpot, spot) for spot in data["hot_spots"]),
        points=tuple((n, work) for n, work in data["points"]),
        reference_points=tuple((n, work) for n, work in data["reference_points"]),
        rule=data.get("rule", ""),
    )
