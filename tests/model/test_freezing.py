"""`@frozen` beside the decorator that it stands in for."""

import inspect
import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace
from functools import cached_property, partial

import pytest

from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Failure, Outcome

both = pytest.mark.parametrize("decorate", [frozen, partial(dataclass, frozen=True)])


@both
def test_fields_defaults_and_comparisons(decorate):
    @decorate
    class Point:
        x: int
        y: int = 2
        note: str = field(default="", compare=False)

        @cached_property
        def total(self):
            return self.x + self.y

    point = Point(1, note="a")
    assert asdict(point) == {"x": 1, "y": 2, "note": "a"}
    assert repr(point).endswith("Point(x=1, y=2, note='a')")
    assert (point, hash(point), point.total) == (Point(1, 2), hash(Point(1, 2)), 3)
    assert point != replace(point, y=3) and point != (1, 2)
    assert Point.__match_args__ == ("x", "y", "note")
    for change in (lambda: setattr(point, "x", 0), lambda: delattr(point, "x")):
        with pytest.raises(FrozenInstanceError):
            change()
    with pytest.raises(TypeError, match=r"Point.__init__\(\) missing 1 required .* 'x'"):
        Point()


@both
def test_options_and_inheritance(decorate):
    @decorate(eq=False)
    class Base:
        name: str
        seen: list = field(default_factory=list)

    @decorate(eq=False, kw_only=True)
    class Heir(Base):
        size: int
        spare: int = 1
        double: int = field(init=False)

        def __post_init__(self):
            object.__setattr__(self, "double", 2 * self.size)

    first, second = Heir("a", size=3), Heir("a", [1], size=3)
    assert asdict(first) == {"name": "a", "seen": [], "size": 3, "spare": 1, "double": 6}
    assert second.seen == [1] and first.seen is not Heir("a", size=3).seen
    assert first != Heir("a", size=3)
    kinds = [each.kind.name for each in inspect.signature(Heir).parameters.values()]
    assert kinds == ["POSITIONAL_OR_KEYWORD"] * 2 + ["KEYWORD_ONLY"] * 2


def test_a_record_survives_pickling():
    outcome = Outcome(("list", 1), Failure("budget", 3), fuel=9)
    assert asdict(pickle.loads(pickle.dumps(outcome))) == asdict(outcome)
