import pytest

from tracegrade.model.showing import show, show_object, show_series
from tracegrade.model.values import WILDCARD, call_snapshot, snapshot


@pytest.mark.parametrize(
    "value", [[1, "a"], (1,), {"a": [True, None]}, set(), {2}, 1.5, range(3), b"x", "\x1b"]
)
def test_values_are_shown_as_they_are_typed(value):
    assert show(snapshot(value)) == repr(value)


def test_calls_and_long_values_are_shown_briefly():
    assert show(call_snapshot("in", [1, WILDCARD])) == "1 in ANY"
    assert show(call_snapshot("sorted", ["ab"])) == "sorted('ab')"
    assert show(("list", 1, WILDCARD)) == "[1, ANY]"
    assert show(snapshot([*range(9999)])).endswith("14, 15, ...]")
    assert show(snapshot([*range(40)]), detailed=True) == repr([*range(40)])
    assert len(show(snapshot([*range(9999)]), detailed=True)) == 200
    assert show_series([*range(100)], 10, start=5) == "..., 5, 6, ... (100 in all)"


def test_a_students_class_is_not_taken_for_a_wildcard_or_a_call():
    assert [show(("opaque", name)) for name in ("any", "call")] == ["<any>", "<call>"]


def test_an_object_whose_repr_fails():
    class Odd:
        def __repr__(self):
            raise KeyError

    assert show_object([Odd()]) == "[<Odd>]"
