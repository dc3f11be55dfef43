"""Times the matcher at the paper's hardest sizes, beside the paper's plain enumeration.

Run it as `python -m scripts.bench.matcher`. The traces are synthetic. Every student location holds
one of three series of values, so a third of them are candidates for each spec location, and only
order tells them apart.
"""

import argparse
import random
import statistics
import time
from collections import Counter
from collections.abc import Iterator

import networkx  # noqa: F401  Imported here so that no case pays for it.

from tracegrade.matching import Matcher, Planner
from tracegrade.model.patterns import Pattern, SpecLocation
from tracegrade.model.traces import Location, Recording, Trace

SIZES = ((13, 110), (21, 53), (3, 232))
ROUNDS = 8
SERIES = 3

Events = list[tuple[int, int]]


def make_case(ours: int, theirs: int, kind: str, seed: int) -> tuple[Events, Events]:
    """A loop over all the student's locations, and a spec that observes some of them.

    `in order`: each round visits the locations in the same order. `shuffled`: in a new order.
    `near miss`: as `in order`, but two of the spec's events in one round have changed places.
    `unrelated`: as `shuffled`, but the spec's order is random too.
    """
    rng = random.Random(seed)
    order = rng.sample(range(theirs), theirs)
    chosen = rng.sample(range(theirs), ours)
    student: Events = []
    spec: Events = []
    for turn in range(ROUNDS):
        if kind in ("shuffled", "unrelated"):
            rng.shuffle(order)
        events = [(at, turn * SERIES + at % SERIES) for at in order]
        observed = [(chosen.index(at), value) for at, value in events if at in chosen]
        if kind == "unrelated":
            rng.shuffle(observed)
        if kind == "near miss" and turn == ROUNDS - 1:
            at = rng.randrange(ours - 1)
            observed[at : at + 2] = observed[at + 1], observed[at]
        student += events
        spec += observed
    return spec, student


def run_matcher(spec: Events, student: Events) -> tuple[str, int, float]:
    locations, values = zip(*student, strict=True)
    recording = Recording(
        tuple(Location("value", line) for line in range(max(locations) + 1)),
        tuple(range(ROUNDS * SERIES)),
        (Trace(locations, values),),
    )
    places = tuple(SpecLocation("observe", "spec.py", line) for line in range(len(dict(spec))))
    pattern = Pattern((), places, (tuple(spec),))
    start = time.process_time()
    match = Matcher(recording).match([Planner().plan(pattern)], (0,), full=False)
    return match.status, match.explored, (time.process_time() - start) * 1000


def plain_enumeration(spec: Events, student: Events, limit: int) -> int:
    """How many matchings the paper's Embed tests before it can answer, up to `limit`."""

    def series(events: Events, location: int) -> list[int]:
        return [value for at, value in events if at == location]

    held = {at: series(student, at) for at in sorted(dict(student))}
    graph = [[m for m in held if held[m] == series(spec, at)] for at in sorted(dict(spec))]
    positions = {event: position for position, event in enumerate(student)}

    def matchings(mapping: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        if len(mapping) == len(graph):
            yield mapping
            return
        for candidate in graph[len(mapping)]:
            if candidate not in mapping:
                yield from matchings((*mapping, candidate))

    def embeds(mapping: tuple[int, ...]) -> bool:
        last = -1
        for at, value in spec:
            if (position := positions[mapping[at], value]) < last:
                return False
            last = position
        return True

    tested = 0
    for tested, mapping in enumerate(matchings(()), 1):
        if embeds(mapping) or tested == limit:
            break
    return tested


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=25, help="cases for each row")
    parser.add_argument("--limit", type=int, default=20_000, help="where enumeration is stopped")
    args = parser.parse_args()
    print("| Size | Traces | Outcomes | CPU ms, median | Worst | Mappings, median | Enumeration |")
    print("|---|---|---|---|---|---|---|")
    for ours, theirs in SIZES:
        for kind in ("in order", "near miss", "shuffled", "unrelated"):
            cases = [make_case(ours, theirs, kind, seed) for seed in range(args.seeds)]
            statuses, explored, times = zip(*(run_matcher(*case) for case in cases), strict=True)
            plain = statistics.median_low(plain_enumeration(*case, args.limit) for case in cases)
            outcomes = ", ".join(f"{n} {status}" for status, n in sorted(Counter(statuses).items()))
            print(
                f"| {ours} x {theirs} | {kind} | {outcomes} | {statistics.median(times):.1f} "
                f"| {max(times):.1f} | {statistics.median_low(explored)} "
                f"| {'at least ' if plain == args.limit else ''}{plain:,} |"
            )


if __name__ == "__main__":
    main()
