"""Witnesses, covers, lines and distinctiveness, on traces small enough to read."""

import subprocess
import sys

from tests.corpus import ROOT
from tests.matching.traces import (
    call,
    call_at,
    loop_at,
    mapped_lines,
    match,
    matches,
    pattern,
    plans,
    recording,
    spec_at,
    value_at,
)
from tracegrade.matching import Matcher
from tracegrade.matching.bipartite import has_complete_matching
from tracegrade.matching.budget import Budget

COVER_LOOP, COVER_CALL = spec_at(8, "cover_loop"), spec_at(9, "cover_call")


def iterations(line, count, **fields):
    return [(loop_at(line, **fields), None)] * count


def test_one_witness_serves_all_inputs():
    spec = pattern([(1, "a")], [(1, "b")])
    assert match(spec, recording([(1, "a"), (2, "x")], [(1, "x"), (2, "b")])).status == "no match"
    assert match(spec, recording([(1, "a"), (2, "a")], [(1, "x"), (2, "b")])).lines == (2,)


def test_one_set_of_choices_serves_all_inputs():
    specs = [pattern([(1, "a")], [(1, "x")]), pattern([(1, "x")], [(1, "b")])]
    assert match(specs, recording([(1, "a")], [(1, "b")])).status == "no match"


def test_a_spec_is_held_against_its_own_inputs():
    matcher, spec = Matcher(recording([(1, "a")], [(1, "b")])), pattern([(1, "b")])
    statuses = [matcher.match(plans(spec), (number,), full=False).status for number in range(3)]
    assert statuses == ["no match", "match", "no match"]


def test_observing_nothing_matches_nothing_partially():
    assert not matches([], [(1, "a")])
    assert not matches([(COVER_LOOP, 3)], iterations(1, 3))


def test_an_incomplete_trace_matches_only_partially():
    spec, student = pattern([(1, "a")]), recording([(1, "a")], complete=False)
    assert match(spec, student).status == "match"
    assert match(spec, student, full=True).status == "no match"


def test_a_full_match_allows_no_other_value_at_a_mapped_location():
    spec, student = [(1, "a"), (1, "b")], [(1, "a"), (1, "x"), (1, "b")]
    assert matches(spec, student)
    assert not matches(spec, student, full=True)


def test_a_full_match_observes_every_iteration():
    spec = [(1, "a"), (1, "b")]
    single = [*iterations(1, 1), (2, "a"), *iterations(1, 1), (2, "b")]
    assert matches(spec, single, full=True)
    assert not matches(spec, single + iterations(3, 2), full=True)
    assert matches([*spec, (COVER_LOOP, 2)], single + iterations(3, 2), full=True)
    assert not matches([*spec, (COVER_LOOP, 2)], single + iterations(3, 3), full=True)


def test_a_cover_permits_one_loop_however_large_its_bound():
    student = iterations(1, 3) + iterations(2, 3)
    assert not matches([(COVER_LOOP, 255)], student, full=True)
    assert matches([(COVER_LOOP, 3)] * 2, student, full=True)


def test_two_covers_permit_a_helper_that_is_called_twice():
    assert matches([(COVER_LOOP, 3)] * 2, iterations(1, 6), full=True)


def test_a_nested_loop_does_not_slip_through_generous_covers():
    nested = (iterations(1, 1) + iterations(2, 4)) * 4
    assert not matches([(COVER_LOOP, 255)] * 2, nested, full=True)
    assert matches([(COVER_LOOP, 4)] * 5, nested, full=True)


def test_a_helpers_loop_is_nested_even_if_it_ran_first():
    helper = iterations(2, 4, scope=1)
    assert not matches([(COVER_LOOP, 255)] * 3, helper + (iterations(1, 1) + helper) * 4, True)


def test_each_execution_of_a_cover_permits_one_call_in_any_order():
    spec = [(1, "a"), (COVER_CALL, call("set")), (COVER_CALL, call("list"))]
    made = [(call_at(1), call("list", "a")), (call_at(2), call("set", "a"))]
    assert matches(spec, [(3, "a")], full=True)
    assert match(pattern(spec), recording([*made, (3, "a")]), full=True).lines == (1, 2, 3)
    assert not matches(spec, [*made, made[0], (3, "a")], full=True)


def test_only_calls_that_hide_a_loop_need_a_cover():
    assert matches([], [(call_at(1, hides_loop=False), call("len", "a"))], full=True)
    assert not matches([], [(call_at(1), call("max", "a"))], full=True)


def test_one_location_maps_to_the_branches_that_bind_a_variable():
    spec = pattern([(1, "bc"), (1, "b"), (1, "")])
    steps = [(2, "abc"), (5, "bc"), (7, "b"), (5, "")]
    student = recording([(value_at(line, "rest"), value) for line, value in steps])
    for full in (False, True):
        assert mapped_lines(match(spec, student, full), student) == {1: [5, 7]}


def test_different_variables_and_functions_are_not_merged():
    spec = [(1, "a"), (1, "b")]
    assert not matches(spec, [(value_at(1, "x"), "a"), (value_at(2, "y"), "b")])
    assert not matches(spec, [(value_at(1, "x"), "a"), (value_at(2, "x", scope=1), "b")])


def test_a_large_family_is_split_by_loop():
    places = [value_at(line, "x", loop=1 + line // 4) for line in range(8)]
    spec = [(1, letter) for letter in "abcd"] + [(2, letter) for letter in "abcd"]
    for full in (False, True):
        assert matches(spec, list(zip(places, "abcdabcd", strict=True)), full)


def test_lines_point_at_the_producer_of_a_value():
    student = recording([(4, [2, 1, 3]), (4, [1, 2, 3]), (value_at(6, "return"), [1, 2, 3])])
    assert match(pattern([(1, [1, 2, 3])]), student).lines == (4,)


def test_lines_prefer_the_place_that_holds_just_the_observed_series():
    inner = [(3, letter) for letter in "ab"]
    student = recording([(2, "a"), *inner, (2, "b"), *inner])
    assert match(pattern([(1, "a"), (1, "b")]), student).lines == (2,)


def test_on_one_line_a_named_variable_is_preferred():
    student = recording([(2, "a"), (value_at(2, "letter"), "a")])
    assert match(pattern([(1, "a")]), student).witness == {0: (1,)}


def test_distinctiveness_rewards_distinct_and_unusual_values():
    def score(values, **how):
        spec = pattern([(spec_at(1, **how), value) for value in values])
        return match(spec, recording([(1, value) for value in values])).distinctiveness

    words = ["abcd", "bcd", "cd"]
    assert score(words) > score(["abcd"] * 9) > score(range(9)) > score([True, False])
    assert score(words) > score(words, key=len)
    assert score(["abc", "bca", "cab"], key=sorted) == score(["abc"], key=sorted)


def test_the_most_distinctive_pattern_wins():
    weak, strong = pattern([(1, 1)]), pattern([(1, "abc")])
    assert match([weak, strong], recording([(1, 1), (2, "abc")])).pattern is strong


def test_bipartite_matching_where_a_greedy_choice_fails():
    assert has_complete_matching([[0, 1], [2, 3], [0, 2], [0, 2]], Budget())
    assert not has_complete_matching([[0, 1], [2, 3], [0, 1], [0, 1]], Budget())


def test_an_ordinary_match_does_not_import_networkx():
    script = (
        "import sys; from tests.matching.traces import matches\n"
        "assert matches([(1, 'a'), (2, 'a'), (1, 'b')], [(1, 'a'), (2, 'a'), (2, 'b'), (1, 'b')])\n"
        "assert not matches([(1, 'a'), (2, 'a')], [(1, 'a')])\n"
        "assert 'networkx' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
