import subprocess
import sys

import pytest

from tests.bundle.bundles import load
from tracegrade import Assignment, BundleError, efficient, inefficient, observe
from tracegrade.model.values import WILDCARD


def patterns(spec):
    (loaded,) = load(spec).specs
    return loaded.patterns


def first_trace(spec):
    (pattern,) = patterns(spec)
    return list(pattern.traces[0])


def test_a_spec_carries_what_its_decorator_says():
    (spec,) = load('''
        @inefficient("""Too
                        slow.""", growth="n^2")
        def slow(xs):
            observe(xs)
    ''').specs
    assert (spec.name, spec.efficient, spec.feedback) == ("slow", False, "Too slow.")
    assert (spec.growth, spec.file, spec.line, spec.inputs) == ("n^2", "specs/one.py", 2, (0, 1))


def test_later_mutation_alters_no_observation_and_no_input():
    found = patterns("""
        @inefficient("x")
        def slow(xs):
            observe(xs)
            xs.pop(0 if choice("front") else -1)
            observe(xs)
    """)
    assert [p.traces[0] for p in found] == [
        ((0, ("list", 31, 52, 47)), (1, ("list", 31, 52))),
        ((0, ("list", 31, 52, 47)), (1, ("list", 52, 47))),
    ]


def test_two_calls_on_one_line_are_two_locations():
    assert first_trace("""
        @inefficient("x")
        def slow(xs):
            for x in xs[:2]: observe(x); observe(-x)
    """) == [(0, 31), (1, -31), (0, 52), (1, -52)]


def test_one_call_is_one_location_however_it_is_reached():
    trace = first_trace("""
        def walk(xs):
            try:
                if not xs:
                    return
                walk(xs[1:])
            finally:
                observe(len(xs))
        @inefficient("x")
        def slow(xs):
            for _ in range(30):  # long enough for the interpreter to specialise the call
                walk(xs)
    """)
    assert trace == [(0, 0), (0, 1), (0, 2), (0, 3)] * 30


def test_choices_are_found_in_branches_and_on_later_inputs():
    found = patterns("""
        @inefficient("x")
        def slow(xs):
            if choice("a"):
                observe(1 + choice("b"))
            elif len(xs) == 4:
                observe(3 + choice("c"))
    """)
    assert {p.choices: p.traces for p in found} == {
        (("a", False), ("c", False)): ((), ((0, 3),)),
        (("a", False), ("c", True)): ((), ((0, 4),)),
        (("a", True), ("b", False)): (((0, 1),), ((0, 1),)),
        (("a", True), ("b", True)): (((0, 2),), ((0, 2),)),
    }


def test_only_patterns_that_mean_the_same_are_dropped():
    found = patterns("""
        @inefficient("x")
        def slow(xs):
            choice("changes nothing")
            observe(xs, key=keys.without(0 if choice("zero") else None))
    """)
    assert [p.locations[0].key([0, None]) for p in found] == [(0,), (None,)]


def test_an_inefficient_run_that_observes_nothing_is_no_pattern():
    (pattern,) = patterns("""
        @inefficient("x")
        def slow(xs):
            cover_loop(3)
            if choice("a"):
                observe(xs)
    """)
    assert pattern.choices == (("a", True),)


def test_calls_are_named_as_in_traces():
    trace = first_trace("""
        import collections, heapq
        @efficient("x")
        def fast(xs):
            observe_call(sorted, ANY)
            observe_call(xs.index, 52)
            observe_call("list.index", [ANY, 1])
            observe_call("not in", 5, xs)
            cover_call(heapq.heappush)
            cover_call("bisect.insort")
            cover_call(collections.Counter().most_common)
            cover_call(dict.fromkeys, (x for x in xs))
            cover_loop(7)
    """)
    xs = ("list", 31, 52, 47)
    assert [value for _, value in trace] == [
        ("call", "sorted", WILDCARD),
        ("call", "list.index", xs, 52),
        ("call", "list.index", ("list", WILDCARD, 1)),
        ("call", "in", 5, xs),
        ("call", "heapq.heappush"),
        ("call", "bisect.insort_right"),
        ("call", "collections.Counter.most_common", ("dict",)),
        ("call", "dict.fromkeys", WILDCARD),
        7,
    ]


def test_a_specs_own_inputs_are_added_once_with_their_answers():
    bundle = load("""
        @inefficient("x", inputs=[([5, 6],), ([31, 52, 47],)])
        def slow(xs):
            observe(xs)
    """)
    assert bundle.specs[0].inputs == (2, 0)
    assert [case.expected for case in bundle.inputs] == [130, 300, 11]


def test_sets_and_random_behave_as_they_do_for_students():
    expression = "list(set('abcdefghijkl')) + [random.randrange(10**9)]"
    (pattern,) = patterns(f"""
        import random
        @inefficient("x")
        def slow(xs):
            observe(repr({expression}))
    """)
    program = f"import random; random.seed(0); print({expression}, end='')"
    student = subprocess.check_output(
        [sys.executable, "-c", program], env={"PYTHONHASHSEED": "0"}, text=True
    )
    assert pattern.traces == (((0, student),), ((0, student),))


def test_misuse_is_refused_at_once_outside_a_bundle_too():
    with pytest.raises(BundleError, match="only while a spec is running"):
        observe(1)
    with pytest.raises(BundleError, match="not a growth class"):
        inefficient("x", growth="quadratic")
    with pytest.raises(TypeError):
        efficient("x", growth="n")
    with pytest.raises(TypeError):
        Assignment("total", sum, [([1],)])


def test_the_bound_of_a_loop_may_be_any_number():
    assert first_trace("""
        @efficient("x")
        def fast(xs):
            cover_loop(len(xs) / 2)
            cover_loop(len(xs) - 9)
    """) == [(0, 1), (1, 0)]
