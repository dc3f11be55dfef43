"""Finding a class's strategies with no examples to go by.

The two groups that are most alike on average are joined, again and again, until no two are alike
enough. Unlike linking neighbours, that cannot chain two strategies together through an odd program.
"""

import heapq
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from math import ceil
from typing import Final

from tracegrade.likeness.behaviour import SAY, Behaviour, likeness
from tracegrade.likeness.traits import Key

MIN_LIKENESS: Final = 0.62
"""Between two groups that are one strategy."""

# A trait that one program alone has is its author's quirk, and says little of its strategy.
_QUIRK: Final = 0.1
# As if this many more programs had nothing in common with the class. Without them, what a handful
# of programs share would be what everybody does, and only their quirks would count.
_STRANGERS: Final = 2
# Joining compares all pairs. Beyond this many behaviours, the rarer ones join the finished groups.
_MAX_JOINED: Final = 300
# A group is judged by this many of its behaviours, where all of them would take too long.
_SPOKESMEN: Final = 4
_MAX_CANDIDATES: Final = 60

Counts = Mapping[Behaviour, int]
"""How many programs have each behaviour, in an order that settles ties."""


class Yardstick:
    """Likeness within one class, in which a trait counts for less the more programs have it."""

    def __init__(self, counts: Counts) -> None:
        size = sum(counts.values()) + _STRANGERS
        having: list[Counter[Key]] = [Counter() for _ in SAY]
        for behaviour, count in counts.items():
            for times, keys in zip(having, behaviour.views, strict=True):
                times.update(dict.fromkeys(keys, count))
        self._weights = [
            {key: 1 - count / size if count > 1 else _QUIRK for key, count in times.items()}
            for times in having
        ]
        self._totals = {behaviour: self._weigh(behaviour.views) for behaviour in counts}

    def likeness(self, one: Behaviour, other: Behaviour) -> float:
        both = self._weigh(map(frozenset.intersection, one.views, other.views))
        return likeness(zip(both, self._totals[one], self._totals[other], strict=True))

    def _weigh(self, views: Iterable[frozenset[Key]]) -> list[float]:
        pairs = zip(self._weights, views, strict=True)
        return [sum(map(weights.__getitem__, keys)) for weights, keys in pairs]


def cluster(counts: Counts, yardstick: Yardstick) -> list[list[Behaviour]]:
    waiting = sorted(counts, key=lambda behaviour: -counts[behaviour])
    groups: list[list[Behaviour]] = []
    while waiting:
        joined = _join({b: counts[b] for b in waiting[:_MAX_JOINED]}, yardstick)
        groups += joined
        rest, waiting = waiting[_MAX_JOINED:], []
        spokesmen = [_spread(group, _SPOKESMEN) for group in joined] if rest else []
        for behaviour in rest:
            scores = [
                sum(yardstick.likeness(behaviour, other) for other in some) / len(some)
                for some in spokesmen
            ]
            home = joined[scores.index(max(scores))] if max(scores) >= MIN_LIKENESS else waiting
            home.append(behaviour)
    return groups


def most_telling(counts: Counts, yardstick: Yardstick, number: int) -> list[Behaviour]:
    """The most typical of a group, and then each time the one that is most like those not yet
    represented."""
    commonest = sorted(counts, key=lambda behaviour: -counts[behaviour])
    members = _spread(commonest, _MAX_CANDIDATES)
    rows = {one: [yardstick.likeness(one, other) for other in members] for one in members}
    covered = [0.0] * len(members)

    def gain(candidate: Behaviour) -> float:
        best = map(max, rows[candidate], covered)
        return round(sum(counts[m] * score for m, score in zip(members, best, strict=True)), 9)

    chosen: list[Behaviour] = []
    while rows and len(chosen) < number:
        chosen.append(max(rows, key=gain))
        covered = [*map(max, rows.pop(chosen[-1]), covered)]
    return chosen


def _spread(behaviours: Sequence[Behaviour], number: int) -> list[Behaviour]:
    step = ceil(len(behaviours) / number)
    return list(behaviours[::step])


def _join(counts: Counts, yardstick: Yardstick) -> list[list[Behaviour]]:
    groups = {number: [behaviour] for number, behaviour in enumerate(counts)}
    sizes = dict(enumerate(counts.values()))
    between = {
        (a, b): yardstick.likeness(groups[a][0], groups[b][0]) for a, b in combinations(groups, 2)
    }
    queue = [(-round(score, 9), pair) for pair, score in between.items() if score >= MIN_LIKENESS]
    heapq.heapify(queue)
    while queue:
        _, (a, b) = heapq.heappop(queue)
        if a not in groups or b not in groups:
            continue
        new, members = len(sizes), groups.pop(a) + groups.pop(b)
        sizes[new] = sizes[a] + sizes[b]
        for other in groups:
            total = sum(sizes[old] * between[min(old, other), max(old, other)] for old in (a, b))
            score = between[other, new] = total / sizes[new]
            if score >= MIN_LIKENESS:
                heapq.heappush(queue, (-round(score, 9), (other, new)))
        groups[new] = members
    return list(groups.values())
