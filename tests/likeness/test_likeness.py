"""Traits and grouping, on traces and behaviours that are made by hand."""

import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tracegrade.likeness import clustering
from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.contrast import Fit
from tracegrade.likeness.traits import Trait, traits_of
from tracegrade.model.traces import Location, Recording, Trace
from tracegrade.model.values import TAGS, snapshot

ATOMS = st.none() | st.integers(-2, 2) | st.sampled_from(["", "a", "ab"])
FORGED = st.recursive(
    ATOMS,
    lambda parts: st.builds(
        lambda tag, rest: (tag, *rest), st.sampled_from(sorted(TAGS)), st.lists(parts, max_size=4)
    ),
    max_leaves=8,
)


def keys(values, view, known=()):
    """Those of a variable that goes through these snapshots."""
    trace = Trace((0,) * len(values), tuple(range(len(values))))
    recording = Recording((Location("value", 1, variable="x"),), tuple(values), (trace,))
    return {trait.key for trait in traits_of(recording, [known]) if trait.view == view}


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ([1, 2], (1, 2), True),
        (["a", "b"], "ab", True),
        ({1: 2, 3: 4}, {3: 4, 1: 2}, True),
        ([1, 2], [2, 1], False),
        ([1, 2], {1, 2}, False),
        ([-1, 5], [-2, 5], False),
    ],
)
def test_how_a_value_is_stored_does_not_count(one, other, alike):
    ours, theirs = (keys([snapshot(value)], "structures") for value in (one, other))
    assert ours and (ours == theirs) == alike


def test_what_every_program_has_is_no_trait():
    assert keys([3, 4, 5, 6], "series") == set() != keys([3, 5, 8, 13], "series")
    assert keys([snapshot([7, 9])], "structures", known=[snapshot((7, 9))]) == set()


@settings(max_examples=150)
@given(st.lists(FORGED, min_size=1, max_size=5))
def test_a_forged_trace_has_traits_too(values):
    assert all(isinstance(key, int) for key in keys(values, "steps"))


def behaviour(family, rng):
    series = [Trait("series", 100 * family + n, 0, 0) for n in rng.sample(range(10), 9)]
    quirk = Trait("numbers", rng.getrandbits(60), 0, 0)
    return Behaviour.of([*series, quirk, Trait("techniques", f"way {family}", 0, 0)], "n", "1")


@pytest.mark.parametrize("at_once", [300, 7], ids=["all pairs", "in rounds"])
def test_a_rare_family_is_found_beside_common_ones(at_once, monkeypatch):
    monkeypatch.setattr(clustering, "_MAX_JOINED", at_once)
    rng = random.Random(0)
    families = {behaviour(family, rng): family for family in [0] * 30 + [1] * 12 + [2] * 2}
    counts = Counter(list(families))
    groups = clustering.cluster(counts, clustering.Yardstick(counts))
    found = sorted([families[member] for member in group] for group in groups)
    assert found == [[0] * 30, [1] * 12, [2] * 2]


@pytest.mark.parametrize(("score", "shown"), [(0.5199, "0.51"), (0.57, "0.57"), (1, "1.00")])
def test_a_fit_is_never_shown_as_more_than_it_is(score, shown):
    assert Fit("sorting", score, "one.py").shown == shown
