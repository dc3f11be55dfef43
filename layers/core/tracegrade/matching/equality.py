"""The paper's comparison function: is a student's value equal to one that a spec observed?"""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, Final

from tracegrade.matching.bipartite import has_complete_matching
from tracegrade.matching.budget import Budget
from tracegrade.model.values import TOO_LARGE, WILDCARD, Snapshot, canonical, thaw

MAX_SIZE: Final = 20_000
"""A larger value is never handed to a teacher's function, and so is equal to nothing."""

_UNORDERED: Final = frozenset({"dict", "set", "frozenset"})
_STEPS_PER_CALL: Final = 20
_FAILED: Final = object()


class Expected:
    """A value that a spec observed, with the way to compare it. A `Planner` makes these."""

    __slots__ = ("equal", "is_call", "is_only_keyed", "key", "keyed", "literal", "value")

    def __init__(
        self,
        value: Snapshot,
        is_call: bool,
        key: Callable[[Any], object] | None,
        equal: Callable[[Any, Any], object] | None,
    ) -> None:
        self.value = value
        self.is_call = is_call
        self.key = key
        self.equal = equal
        is_loose = is_call or key or equal or _has_tag(value, _UNORDERED | {WILDCARD[0]})
        self.literal = not is_loose and value != TOO_LARGE
        """Only the very same snapshot is equal to it."""
        self.is_only_keyed = bool(key) and not (is_call or equal or value == WILDCARD)
        """A value is equal to it if their keys are."""
        self.keyed = _apply(key, value) if key and not is_call else None
        """`key(value)`, which is never handed to a teacher's function."""

    def __reduce__(self) -> tuple[Any, ...]:
        """Each process applies the key itself: its result can depend on the hash seed."""
        return Expected, (self.value, self.is_call, self.key, self.equal)


class Answers(dict[int, bool]):
    """For one expected value: whether each of a recording's values, by index, is equal to it."""

    __slots__ = ("_comparer", "_expected")

    def __init__(self, comparer: "Comparer", expected: Expected) -> None:
        self._comparer = comparer
        self._expected = expected

    def __missing__(self, index: int) -> bool:
        expected = self._expected
        if expected.literal:
            answer = self._comparer.snapshots[index] == expected.value
        elif expected.is_only_keyed:
            answer = _same(expected.keyed, self._comparer.key_of(expected, index))
        else:
            answer = self._comparer.compare(expected, index)
        self[index] = answer
        return answer


class Comparer(dict[Expected, Answers]):
    """Compares one recording's values with expected ones, each pair at most once."""

    def __init__(self, values: Sequence[Snapshot], budget: Budget) -> None:
        self.snapshots = values
        self._budget = budget
        self._sizes: dict[int, int] = {}
        self._keyed: dict[tuple[int, int], object] = {}

    def __missing__(self, expected: Expected) -> Answers:
        answers = self[expected] = Answers(self, expected)
        return answers

    def compare(self, expected: Expected, index: int) -> bool:
        """For an expected value that is neither literal nor only keyed."""
        ours: Any = expected.value
        theirs: Any = self.snapshots[index]
        if ours == WILDCARD:
            return True
        if expected.is_call:
            if type(theirs) is not tuple or theirs[:2] != ours[:2]:
                return False
            self._budget.spend(len(theirs))
            ours, theirs = _arguments(ours[2:], theirs[2:])
            if not (expected.key or expected.equal):
                return self._fits(ours, theirs)
        elif not expected.equal:
            return self._fits(ours, theirs)
        if not self._can_thaw(index):
            return False
        # Both sides are thawed afresh, because the teacher's functions may change them.
        left, right = _apply(expected.key, ours), _apply(expected.key, theirs)
        if not expected.equal or left is _FAILED or right is _FAILED:
            return _same(left, right)
        try:
            return bool(expected.equal(left, right))
        except Exception:
            return False

    def key_of(self, expected: Expected, index: int) -> object:
        slot = (id(expected.key), index)
        if slot not in self._keyed:
            usable = self._can_thaw(index)
            self._keyed[slot] = _apply(expected.key, self.snapshots[index]) if usable else _FAILED
        return self._keyed[slot]

    def _can_thaw(self, index: int) -> bool:
        found = self._sizes.get(index)
        if found is None:
            found = self._sizes[index] = size(self.snapshots[index])
        if found > MAX_SIZE:
            return False
        self._budget.spend(_STEPS_PER_CALL + 2 * found)
        return True

    def _fits(self, ours: Any, theirs: Any) -> bool:
        """Default equality. Its work depends on the spec's value alone, whatever `theirs` is."""
        if ours == WILDCARD:
            return True
        if type(ours) is not tuple or type(theirs) is not tuple:
            return bool(ours == theirs)
        if len(ours) != len(theirs) or ours == TOO_LARGE:
            return False
        if ours[0] != theirs[0] and {ours[0], theirs[0]} != {"set", "frozenset"}:
            return False
        self._budget.spend(len(ours))
        if ours == theirs:
            return True
        if ours[0] not in _UNORDERED:
            return all(map(self._fits, ours[1:], theirs[1:]))
        if not _has_tag(ours, {WILDCARD[0]}):
            self._budget.spend(3 * len(ours))
            limit = size(ours)
            return size(theirs, limit) <= limit and canonical(ours) == canonical(theirs)
        items = _items(theirs)
        self._budget.spend(len(items) ** 2)
        neighbours = [
            [place for place, item in enumerate(items) if self._fits(wanted, item)]
            for wanted in _items(ours)
        ]
        return has_complete_matching(neighbours, self._budget)


def size(value: Snapshot, limit: int = MAX_SIZE) -> int:
    """About how much work it is to thaw a value and go through it. Counting stops past `limit`."""
    if type(value) is not tuple:
        return 1 + len(value) // 8 if type(value) is str else 1
    total = len(value)
    if value == TOO_LARGE:
        return MAX_SIZE + 1
    if value[0] in _UNORDERED:
        total += total * total // 256  # Keys can be chosen so that their hashes collide.
    elif value[0] == "range" and type(numbers := thaw(value)) is range:
        total += max(0, (numbers.stop - numbers.start) // numbers.step)
    for part in islice(value, 1, None):
        if total > limit:
            break
        if type(part) is tuple:
            total += size(part, limit - total)
        elif type(part) is str:
            total += len(part) // 8
    return total


def _arguments(ours: tuple[Any, ...], theirs: tuple[Any, ...]) -> tuple[Snapshot, Snapshot]:
    """Two calls' argument tuples. What the spec leaves open is filled in from the student's."""
    while ours and ours[-1] == WILDCARD:
        ours = ours[:-1]
    filled = [
        given if mine == WILDCARD else mine for mine, given in zip(ours, theirs, strict=False)
    ]
    rest = ours[len(filled) :] or theirs[len(filled) :]
    return ("tuple", *filled, *rest), ("tuple", *theirs)


def _items(value: tuple[Any, ...]) -> Sequence[Snapshot]:
    if value[0] == "dict":
        return [("tuple", *value[at : at + 2]) for at in range(1, len(value), 2)]
    return value[1:]


def _has_tag(value: Snapshot, tags: frozenset[str] | set[str]) -> bool:
    return type(value) is tuple and (value[0] in tags or any(_has_tag(v, tags) for v in value[1:]))


def _apply(key: Callable[[Any], object] | None, value: Snapshot) -> object:
    try:
        return key(thaw(value)) if key else thaw(value)
    except Exception:
        return _FAILED


def _same(left: object, right: object) -> bool:
    """`==` on the results of a key, except that True is still not 1."""
    if left is _FAILED or right is _FAILED:
        return False
    try:
        return bool(left == right) and _bools_agree(left, right)
    except Exception:
        return False


def _bools_agree(left: Any, right: Any) -> bool:
    if isinstance(left, list | tuple) and isinstance(right, list | tuple):
        return all(map(_bools_agree, left, right))
    if isinstance(left, dict) and isinstance(right, dict):
        return all(_bools_agree(item, right[name]) for name, item in left.items() if name in right)
    return (type(left) is bool) == (type(right) is bool)
