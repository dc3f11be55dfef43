from collections import Counter, deque
from fractions import Fraction

import pytest

from tracegrade import keys
from tracegrade.model.values import snapshot, thaw


def table(size, first, counts):
    return [counts.get(chr(first + place), 0) for place in range(size)]


COUNTS = {"a": 2, "z": 1}


@pytest.mark.parametrize(
    ("key", "alike", "different"),
    [
        (keys.sequence, ["ab", ["a", "b"], ("a", "b"), deque("ab")], "ba"),
        (keys.sequence, [[[1, 2]], ((1, 2),)], [[True, 2]]),
        (keys.without(None, 0), [[5, 0, 6], (None, 5, 6)], [5, False, 6]),
        (keys.letters, ["a#b", ["a", None, "b", 0], "\0ab ", ["", "a", "b", "used"]], "abb"),
        (keys.multiset, ["aba", ["b", "a", "a"]], "abb"),
        (keys.multiset, [[1, [2]], {1, (2,)}, {1: 0, (2,): 0}.keys()], [True, [2]]),
        (keys.tally, [{1: 2}, Counter([1, 1]), [0, 2, 0], {0: 0, 1: 2}], [2, 0]),
        (keys.tally, [{0: 1}, [1]], [True]),
        (
            keys.letter_tally,
            [
                *(COUNTS, {"A": 2, "Z": 1}, {0: 2, 25: 1}, {97: 2, 122: 1}),
                *(table(26, 97, COUNTS), table(123, 0, COUNTS), table(256, 0, COUNTS)),
            ],
            {"a": 1, "z": 2},
        ),
    ],
)
def test_a_key_joins_only_what_is_alike(key, alike, different):
    first, *rest = (key(thaw(snapshot(value))) for value in alike)
    assert rest == [first] * len(rest)
    assert key(different) != first


@pytest.mark.parametrize(
    "key", [keys.sequence, keys.letters, keys.multiset, keys.tally, keys.letter_tally]
)
def test_a_value_of_another_shape_is_a_type_error(key):
    with pytest.raises(TypeError, match="not int"):
        key(7)


@pytest.mark.parametrize(
    ("equal", "expected", "actual", "same"),
    [
        (keys.any_order, [[1, 2], [3]], [(3,), (1, 2)], True),
        (keys.any_order, [[1, 2], [3]], [[3], [2, 1]], False),
        (keys.any_order, [1, 1, 2], {1, 2}, False),
        (keys.any_order, [], "", False),
        (keys.near, 0.3, 0.1 + 0.2, True),
        (keys.near, {"x": [0.0, 2]}, {"x": (1e-12, 2.0)}, True),
        (keys.near, 1 / 3, Fraction(1, 3), True),
        (keys.near, float("nan"), float("nan"), True),
        (keys.near, 0.3, 0.3001, False),
        (keys.near, 10**12, 10**12 + 1, False),
        (keys.near, 1.0, True, False),
        (keys.near, [1.0], [1.0, 2.0], False),
        (keys.near, 1.0, "1.0", False),
        (keys.within(0.01), 3.14159, 3.14, True),
        (keys.within(0.01), 3.14159, 3.1, False),
    ],
)
def test_equalities(equal, expected, actual, same):
    assert equal(expected, actual) is same
