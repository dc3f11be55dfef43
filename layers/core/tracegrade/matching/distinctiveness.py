"""How unlikely it is that a program produces a spec's values by accident."""

from collections.abc import Iterable, Sequence
from math import log2
from typing import Final

from tracegrade.matching.equality import Expected
from tracegrade.model.values import WILDCARD, Snapshot, canonical, snapshot

# Any loop index, length or count on a small input is below this.
_SMALL: Final = 16
# A teacher's `equal` accepts an unknown number of other values.
_LOOSE: Final = 0.75


def _of_value(value: Snapshot) -> float:
    """0 for a value that any program has, about 1 for a short word or list, more for longer."""
    if value is None or value == WILDCARD:
        return 0.0
    if isinstance(value, int):
        return 0.1 if abs(value) < _SMALL else 0.5
    if isinstance(value, str):
        return 0.3 if len(value) == 1 else log2(1 + len(value)) / 2
    if value[0] == "bool":
        return 0.0
    if value[0] == "call":
        return 1.0 + log2(1 + sum(map(_of_value, value[2:])))
    if value[0] in ("int", "float", "complex", "decimal", "fraction", "range", "slice"):
        return 0.5
    return log2(1 + sum(max(0.4, _of_value(part)) for part in value[1:]))


def distinctiveness(traces: Sequence[Iterable[Expected]]) -> float:
    """The sum over the distinct values, as a mean over the inputs."""
    distinct = ({_normal_form(expected): expected for expected in trace} for trace in traces)
    total = sum(_weight(expected) for trace in distinct for expected in trace.values())
    return round(total / max(1, len(traces)), 6)


def _normal_form(expected: Expected) -> object:
    """Values that a key makes equal are one value."""
    if expected.key and not expected.is_call:
        return id(expected.key), canonical(snapshot(expected.keyed))
    return expected


def _weight(expected: Expected) -> float:
    weight = _of_value(expected.value)
    if expected.key and not expected.is_call:
        # A key can only lose information: `key=len` leaves a small integer.
        weight = min(weight, _of_value(snapshot(expected.keyed)))
    return weight * _LOOSE if expected.equal else weight
