"""What explain finds, on programs that run in the sandbox."""

from tests.teaching.drafting import FILTER, GROWING, HASH, SCAN, SCAN_TUPLE, bundle_with, spec
from tracegrade.grading.examining import examine
from tracegrade.grading.gathering import record_reference
from tracegrade.grading.grader import conclude
from tracegrade.teaching.explain import explain

EACH_ITEM = "for item in items:\n    observe(item)"


def explained(program, *specs):
    bundle = bundle_with(*specs)
    return explain(conclude(examine(program, bundle)), record_reference(bundle))


def nearest(program, *specs):
    explanation = explained(program, *specs)
    assert not explanation.hits
    return explanation.misses[0]


def test_a_match_pairs_lines_and_values():
    ((pair,),) = [hit.pairs for hit in explained(SCAN, spec(GROWING)).hits]
    assert (pair.observed.line, [location.line for location in pair.locations]) == (9, [5])
    assert pair.ours[:2] == pair.theirs[:2] == (("list", 52), ("list", 52, 27))


def test_another_container_calls_for_a_looser_equality():
    miss = nearest(SCAN_TUPLE, spec(GROWING))
    assert (miss.failed.input, miss.failed.missing) == (0, 0)
    assert miss.failed.closest[0].location.line == 6
    assert miss.refinement.kind == "loosen the equality"
    assert "keys.sequence" in miss.refinement.advice
    refined = GROWING.replace("observe(kept)", "observe(kept, key=keys.sequence)")
    assert explained(SCAN_TUPLE, spec(refined)).hits


def test_a_value_that_the_program_skips_calls_for_observing_less():
    miss = nearest(SCAN, spec(GROWING + "observe(sum(kept))"))
    assert miss.failed.observed.line == 10
    assert miss.refinement.kind == "observe less"


def test_another_direction_calls_for_a_choice():
    miss = nearest(SCAN, spec(GROWING.replace("observe(kept)", "observe(kept[::-1])")))
    assert miss.failed.missing == 1
    assert miss.refinement.kind == "add a choice"
    assert "reversed" in miss.refinement.advice


def test_the_nearest_spec_and_choices_come_first():
    far = spec("for item in items:\n    observe(item * 1000)", name="far")
    near = spec("if choice('negated'):\n    items = [-x for x in items]" + GROWING)
    miss = nearest(SCAN_TUPLE, far, near)
    assert (miss.spec.name, miss.choices) == ("scan", (("negated", False),))


def test_no_refinement_is_offered_that_the_reference_would_match():
    miss = nearest(FILTER, spec("observe(sorted(items))"))
    assert miss.refinement is None or not miss.refinement.tried


def test_a_full_match_names_the_uncovered_call():
    program = HASH.replace("return kept", "return list(kept)")
    miss = nearest(program, spec(EACH_ITEM + "\ncover_call(set)", "efficient"))
    assert [(location.line, gap.call) for location, gap in miss.uncovered] == [(8, "list")]
    assert 'cover_call("list")' in miss.refinement.advice


def test_a_harmless_call_in_a_loop_calls_for_a_cover_in_a_loop():
    program = HASH.replace("        if item", "        max([item, 0, 1, 2])\n        if item")
    miss = nearest(program, spec(EACH_ITEM + "\ncover_call(set)", "efficient"))
    assert miss.refinement.advice.endswith('add cover_call("max") in a loop that runs 8 times.')
    assert explained(program, spec(EACH_ITEM + '\n    cover_call("max")', "efficient")).hits


def test_each_call_that_one_place_makes_is_named():
    program = HASH.replace("return kept", "return [f(kept) for f in (tuple, list)][1]")
    miss = nearest(program, spec(EACH_ITEM + "\ncover_call(set)", "efficient"))
    assert 'cover_call("list"), cover_call("tuple")' in miss.refinement.advice


def test_a_full_match_names_a_nested_loop_and_offers_no_cover_for_it():
    program = SCAN.replace("item not in kept", "not sum(1 for k in kept if k == item)")
    miss = nearest(program, spec(EACH_ITEM + "\ncover_loop(99)", "efficient"))
    assert (4, "") in [(location.line, gap.call) for location, gap in miss.uncovered]
    assert miss.refinement is None


def test_a_full_match_shows_values_that_are_too_many():
    miss = nearest(HASH, spec(EACH_ITEM.replace("items", "items[1:]"), "efficient"))
    assert miss.failed.missing is None
    assert len(miss.failed.closest[0].values) == len(miss.failed.values) + 1


def test_a_program_that_stops_early_calls_for_a_shorter_series():
    miss = nearest(SCAN, spec(GROWING + "        if len(kept) == 4: kept += [0, 0]"))
    assert miss.refinement.advice == "On each input, do not observe the last value."
    miss = nearest(SCAN, spec(GROWING + "        if len(kept) == 3: kept += [0]"))
    assert miss.refinement.advice == "On each input, do not observe any value after the first 3."


def test_the_same_values_in_another_order_call_for_a_choice_not_for_fewer():
    program = SCAN.replace("        if item", "        double = 2 * item\n        if item")
    body = "for item in items[:4] + items[4:][::-1]:\n    observe(2 * item)"
    assert "same values in another order" in nearest(program, spec(body)).refinement.advice


def test_another_call_with_the_same_arguments_calls_for_a_choice():
    body = GROWING.replace("    if item", "    observe_call('in', item, kept)\n    if item")
    program = SCAN.replace("item not in kept", "not kept.count(item)")
    assert "calls list.count" in nearest(program, spec(body)).refinement.advice


def test_a_second_failing_observation_does_not_hide_the_fix_for_the_first():
    miss = nearest(SCAN_TUPLE, spec(GROWING + "observe(sum(kept))"))
    assert "keys.sequence" in miss.refinement.advice
    assert [other.line for other in miss.also_failing] == [10]


def test_the_same_change_with_other_values_is_nearest():
    program = SCAN.replace("for item in items:", "while items:\n        item = items[0]").replace(
        "    return", "        items.remove(item)\n    return"
    )
    from_the_back = spec("while items:\n    items.pop()\n    observe(items)", name="popping")
    miss = nearest(program, spec(GROWING + "        kept.append(0)"), from_the_back)
    assert miss.spec.name == "popping"
    assert "cutting off an end too" in miss.refinement.advice


def test_a_key_that_makes_all_values_one_is_not_offered():
    rotations = "for _ in items:\n    items = items[1:] + items[:1]\n    observe(items)"
    program = SCAN.replace("        if item", "        copy = items[::-1]\n        if item")
    miss = nearest(program, spec(rotations))
    assert miss.refinement is None or not miss.refinement.tried


def test_choices_that_lack_only_a_cover_are_nearest():
    body = "if choice('longer'):\n    items = [*items, 500]\n" + EACH_ITEM
    miss = nearest(HASH.replace("return kept", "return list(kept)"), spec(body, "efficient"))
    assert (miss.choices, miss.refinement.kind) == ((("longer", False),), "add a cover")


def test_an_efficient_spec_is_shortened_only_under_a_choice():
    miss = nearest(HASH, spec(EACH_ITEM.replace("items", "[0, *items]"), "efficient"))
    assert miss.refinement.advice == "Under a choice, do not observe the first value."


def test_no_refinement_is_offered_that_growth_would_overrule():
    miss = nearest(SCAN_TUPLE, spec(GROWING, "efficient"))
    assert (miss.at_odds, miss.refinement) == (True, None)
