"""Which student values are equal to an observed one."""

import pytest

from tests.matching.traces import (
    ANY,
    Raw,
    call,
    call_at,
    match,
    matches,
    pattern,
    plans,
    recording,
    spec_at,
)
from tracegrade.matching import Matcher
from tracegrade.model.values import TOO_LARGE, WILDCARD


def is_equal(ours, theirs, **how):
    return matches([(spec_at(1, **how), ours)], [(1, theirs)])


def is_same_call(ours, theirs, **how):
    return matches([(spec_at(1, "observe_call", **how), ours)], [(call_at(1), theirs)])


@pytest.mark.parametrize(
    ("ours", "theirs", "equal"),
    [
        (1, True, False),
        (1, 1.0, False),
        ([1], (1,), False),
        ({"a": 1, "b": 2}, {"b": 2, "a": 1}, True),
        ({"a": 1, "b": 2}, {"b": 1, "a": 2}, False),
        ([1, {8, 0}], [1, frozenset([0, 8])], True),
        (Raw(("set", 1, 2)), Raw(("set", 2, 1)), True),
        (ANY, [3], True),
        (Raw(("list", 1, ("tuple", WILDCARD))), [1, ("x",)], True),
        (Raw(("list", 1, ("tuple", WILDCARD))), [2, ("x",)], False),
        (Raw(("list", WILDCARD)), [1, 2], False),
        (Raw(("dict", "a", WILDCARD, "b", 2)), {"b": 2, "a": 9}, True),
        (Raw(("dict", "a", WILDCARD, "b", 2)), {"b": 9, "a": 2}, False),
        (Raw(("set", WILDCARD, 1)), {1, 5}, True),
        (Raw(("set", WILDCARD, 1)), {2, 5}, False),
    ],
)
def test_default_equality(ours, theirs, equal):
    assert is_equal(ours, theirs) == equal


def test_values_too_large_to_record_are_not_known_to_be_equal():
    assert not is_equal(Raw(TOO_LARGE), Raw(TOO_LARGE))


def test_a_call_may_leave_arguments_open():
    made = call("str.replace", "abc", "a", "")
    assert is_same_call(call("str.replace"), made)
    assert is_same_call(call("str.replace", ANY, "a"), made)
    assert is_same_call(call("str.replace", "abc", "a", "", ANY), made)
    assert not is_same_call(call("str.replace", ANY, "b"), made)
    assert not is_same_call(call("str.replace", "abc", "a", "", 1), made)
    assert not is_same_call(call("str.split"), made)


def test_a_calls_equality_sees_open_arguments_filled_in():
    seen = []
    made = call("str.replace", "abc", "a", "")
    assert not is_same_call(call("str.replace", ANY, "b"), made, equal=lambda *a: seen.append(a))
    assert seen == [(("abc", "b", ""), ("abc", "a", ""))]
    assert not is_same_call(call("sorted"), made, equal=lambda a, b: True)


def test_a_key_normalises_both_sides_before_equal():
    assert is_equal("abc", ["a", "b", "c"], key=list)
    assert is_equal("ab", [1, 2, 3], key=len, equal=lambda ours, theirs: ours + 1 == theirs)
    assert not is_equal([1, 0], (True, False), key=list)


def test_an_exception_on_a_students_value_means_not_equal():
    assert not is_equal("abc", 7, key=list)
    assert not is_equal("abc", 7, equal=lambda ours, theirs: theirs.lower() == ours)


def test_teachers_functions_cannot_corrupt_shared_values():
    def spoil(ours, theirs):
        same = ours == theirs
        ours.clear()
        theirs.clear()
        return same

    def keep(value):
        return value

    matcher = Matcher(recording([(1, [9]), (2, [1, 2])]))
    for how in ({"key": keep, "equal": spoil}, {"equal": spoil}, {"key": keep}, {}):
        spec = pattern([(spec_at(1, **how), [1, 2])])
        assert matcher.match(plans(spec), (0,), full=False).lines == (2,)


def test_a_key_runs_once_for_each_value_whatever_the_number_of_specs():
    seen = []

    def key(value):
        seen.append(value)
        return value

    matcher = Matcher(recording([(1, "x"), (2, "x"), (2, "y")]))
    for wanted in "abc":
        matcher.match(plans(pattern([(spec_at(1, key=key), wanted)])), (0,), full=False)
    assert sorted(seen) == ["a", "b", "c", "x", "y"]


def test_closures_of_one_function_are_told_apart():
    keys = [lambda value, n=n: value % n for n in (2, 5)]
    specs = [pattern([(spec_at(1, key=key), 4)]) for key in keys]
    student = recording([(1, 6)])
    assert [match(spec, student).status for spec in specs] == ["match", "no match"]


@pytest.mark.parametrize(
    "value",
    [
        range(10**15),
        [range(0, -(10**30), -1)],
        Raw(("set", *(n * (2**61 - 1) for n in range(15_000)))),
        "x" * 10**6,
    ],
    ids=["range", "nested range", "colliding hashes", "text"],
)
def test_a_huge_value_never_reaches_a_teachers_function(value):
    seen = []
    assert not is_equal([1], value, equal=lambda *pair: seen.append(pair))
    assert not seen


@pytest.mark.parametrize("value", [("call",), ("dict", 1), ("range", "x"), ("call", ("list",)), 5])
def test_malformed_values_are_unequal(value):
    student = [(1, Raw(value)), (call_at(2), Raw(value)), (call_at(3), Raw(value))]
    assert not matches([(spec_at(1, key=sorted), [1, 2])] * 2, student)
    assert not matches([(spec_at(1, "observe_call"), call("sorted"))] * 2, student)
