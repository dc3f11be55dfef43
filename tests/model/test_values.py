"""Snapshots are faithful, frozen, bounded, and survive the wire."""

from collections import Counter, deque, namedtuple
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tracegrade.model.objects import Opaque
from tracegrade.model.values import TOO_LARGE, canonical, snapshot, thaw
from tracegrade.model.wire import decode, encode

ATOMS = (
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats(allow_nan=False)
    | st.text()
    | st.binary()
    | st.sampled_from([10**500, range(3, 9), Decimal("1.50"), Fraction(1, 3), 2j, "\ud800"])
)
VALUES = st.recursive(
    ATOMS,
    lambda parts: (
        st.lists(parts)
        | st.lists(parts).map(tuple)
        | st.lists(parts).map(deque)
        | st.sets(ATOMS)
        | st.dictionaries(ATOMS, parts)
    ),
    max_leaves=12,
)


@given(VALUES)
def test_plain_data_comes_back_equal(value):
    copy = thaw(decode(encode(snapshot(value))))
    assert (type(copy), copy) == (type(value), value)


def test_later_mutation_never_alters_a_snapshot():
    value = [[1], {"a": [2]}]
    taken = snapshot(value)
    value[0].append(3)
    value[1]["a"].clear()
    assert thaw(taken) == [[1], {"a": [2]}]


def test_subclasses_are_their_plain_data():
    point = namedtuple("Point", "x y")(1, 2)
    assert snapshot([Counter("aa"), point]) == snapshot([{"a": 2}, (1, 2)])


def test_the_order_of_dicts_is_not_canonical():
    assert canonical(snapshot({1: 2, 3: 4})) == canonical(snapshot({3: 4, 1: 2}))
    assert canonical(snapshot([1, 2])) != canonical(snapshot([2, 1]))


def test_taking_one_runs_none_of_the_values_own_code():
    def explode(*_):
        raise AssertionError

    methods = dict.fromkeys(["__iter__", "__len__", "__eq__", "__getattribute__"], explode)
    hostile_list, hostile = type("A", (list,), methods)([1]), type("B", (), methods)()
    assert thaw(snapshot([hostile_list, hostile])) == [[1], Opaque("B")]


def test_cyclic_deep_and_huge_values():
    cyclic, wide = [], [0]
    cyclic.append(cyclic)
    for _ in range(30):
        wide = [wide, wide]
    assert [snapshot(value) for value in (cyclic, wide, "x" * 10**7)] == [TOO_LARGE] * 3


@pytest.mark.parametrize("text", ["1.5", "true", "{}", "[]", "[1]", '["code"]', '["list", [[]]]'])
def test_other_json_is_refused(text):
    with pytest.raises(ValueError, match="snapshot"):
        decode(text.encode())
