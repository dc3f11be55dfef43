"""The matcher against a brute-force reading of docs/matching.md, on seeded random traces."""

import random
from collections import Counter
from itertools import combinations, groupby, pairwise, permutations, product

import pytest

from tests.matching.traces import (
    ANY,
    call,
    call_at,
    loop_at,
    match,
    pattern,
    recording,
    spec_at,
    value_at,
)
from tracegrade.model.values import WILDCARD


def is_equal(ours, theirs):
    if isinstance(ours, tuple) and ours[0] == "call":
        return all(a in (b, WILDCARD) for a, b in zip(ours, theirs, strict=False))
    return ours in (theirs, WILDCARD)


def events(student, trace):
    return [(at, student.values[v]) for at, v in zip(trace.locations, trace.values, strict=True)]


def all_targets(student, kind):
    def family(at):
        location = student.locations[at]
        if kind == "value":
            return (location.scope, location.variable or at)
        names = (v[1] for t in student.traces for m, v in events(student, t) if m == at)
        return (location.scope, next(names))

    own = [at for at, location in enumerate(student.locations) if location.kind == kind]
    subsets = (s for count in range(1, len(own) + 1) for s in combinations(own, count))
    return [subset for subset in subsets if len(set(map(family, subset))) == 1]


def is_subsequence(ours, theirs, witness):
    if not ours or not theirs:
        return not ours
    (at, value), (place, other) = ours[0], theirs[0]
    if place in witness[at] and is_equal(value, other):
        return is_subsequence(ours[1:], theirs[1:], witness)
    return is_subsequence(ours, theirs[1:], witness)


def runs(student, places, loop):
    found = [[places.count(loop)]]
    for other in dict.fromkeys(places):
        if other != loop and student.locations[other].kind == "loop":
            elsewhere = student.locations[other].scope != student.locations[loop].scope
            if elsewhere or places.index(other) < places.index(loop):
                both = [at for at in places if at in (loop, other)]
                lengths = [len(list(group)) for at, group in groupby(both) if at == loop]
                found.append([length for length in lengths if length > 1])
    return max(found, key=len)


def is_covered(spec, ours, student, theirs, image):
    places = [at for at, _ in theirs]
    needs = []
    for loop in set(places):
        if student.locations[loop].kind == "loop":
            starts = [i for i, at in enumerate(places) if at == loop]
            if any(image.isdisjoint(places[a:b]) for a, b in pairwise(starts)):
                needs += runs(student, places, loop)
    bounds = [v for at, v in ours if spec.locations[at].role == "cover_loop"]
    loops_fit = not needs or any(
        all(
            sum(b for b, owner in zip(bounds, owners, strict=True) if owner == run) >= length
            for run, length in enumerate(needs)
        )
        for owners in product(range(len(needs)), repeat=len(bounds))
    )
    calls = [v for at, v in theirs if student.locations[at].hides_loop and at not in image]
    covers = [v for at, v in ours if spec.locations[at].role == "cover_call"]
    return loops_fit and any(all(map(is_equal, c, calls)) for c in permutations(covers, len(calls)))


def is_witness(spec, student, witness, full):
    image = [m for target in witness.values() for m in target]
    if len(image) != len(set(image)):
        return False
    for ours, trace in zip(spec.traces, student.traces, strict=True):
        theirs = events(student, trace)
        observed = [event for event in ours if event[0] in witness]
        if not is_subsequence(observed, theirs, witness):
            return False
        if full and len(observed) != sum(at in image for at, _ in theirs):
            return False
        if full and not is_covered(spec, ours, student, theirs, set(image)):
            return False
    return True


def brute_force(spec, student, full):
    kinds = {"observe": "value", "observe_call": "call"}
    observed = {at: kinds[s.role] for at, s in enumerate(spec.locations) if s.role in kinds}
    if not observed and not full:
        return False
    return any(
        is_witness(spec, student, dict(zip(observed, targets, strict=True)), full)
        for targets in product(*(all_targets(student, kind) for kind in observed.values()))
    )


def random_case(rng, split, covers):
    """A random program, and a spec that is made from its trace and then often damaged."""
    names = ["", "x", "x", "y"] if split else [""]
    places = [value_at(n, rng.choice(names), scope=rng.random() < 0.15) for n in range(6)]
    if covers:
        places[4:] = [call_at(10 + n, rng.random() < 0.7) for n in range(2)]
        places += [loop_at(20 + n, scope=rng.random() < 0.3) for n in range(2)] * 2
    functions = {place: rng.choice("fg") for place in places}

    def event(place):
        if place.kind == "call":
            return place, call(functions[place], rng.randrange(2))
        return place, None if place.kind == "loop" else rng.randrange(2)

    traces = [
        [event(rng.choice(places)) for _ in range(rng.randint(3, 13))]
        for _ in range(rng.randint(1, 2))
    ]
    sources = {}
    for place in rng.sample(places, 4):
        if place.kind != "loop":
            role = "observe" if place.kind == "value" else "observe_call"
            merged = rng.random() < 0.8 and (place.variable or place.kind == "call")
            label = (place.variable or functions[place]) if merged else place
            sources[place] = (label, role)
    lines = {source: line for line, source in enumerate(sources.values())}
    ours = []
    for trace in traces:
        own = [(spec_at(lines[sources[at]], sources[at][1]), v) for at, v in trace if at in sources]
        if own and rng.random() < 0.3:
            del own[rng.randrange(len(own))]
        for _ in range(rng.choice([0, 0, 1, 3]) if own else 0):
            a, b = rng.randrange(len(own)), rng.randrange(len(own))
            own[a], own[b] = own[b], own[a]
        for _ in range(rng.randint(1, 4) if covers else 0):
            own.append((spec_at(30, "cover_loop"), rng.randint(0, 4)))
            own.insert(0, (spec_at(31, "cover_call"), call(rng.choice("fg"), rng.choice([0, ANY]))))
        ours.append(own)
    return pattern(*ours), recording(*traces)


@pytest.mark.parametrize("full", [False, True], ids=["partial", "full"])
@pytest.mark.parametrize("split", [False, True], ids=["one-to-one", "one-to-many"])
@pytest.mark.parametrize("covers", [False, True], ids=["values", "loops and calls"])
def test_agrees_with_brute_force(full, split, covers):
    seen = Counter()
    for seed in range(600):
        spec, student = random_case(random.Random(seed), split, covers)
        found = match(spec, student, full)
        assert found.status == ("match" if brute_force(spec, student, full) else "no match"), seed
        seen[found.status] += 1
        if found.status == "match":
            assert is_witness(spec, student, found.witness, full), seed
            seen["split"] += any(len(target) > 1 for target in found.witness.values())
            seen["covered"] += bool(found.covered)
    # The comparison says little unless every kind of outcome turns up.
    assert min(seen["match"], seen["no match"]) >= 50
    assert seen["split"] >= 5 or not split
    assert seen["covered"] >= 30 or not (covers and full)
