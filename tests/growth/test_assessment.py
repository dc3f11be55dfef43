"""What a student is told, from bundles of ten lines."""

from functools import cache

import pytest

from tracegrade import BundleError, grade
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.sandbox.host.runner import Sandbox

SHUFFLED = "(rng.sample(range(10 * n), n),)"
TOTAL = "def f(xs):\n    return sum(xs)\n"
DISTINCT = "def f(xs):\n    return len(set(xs))\n"
SORTED = "def f(xs):\n    return sorted(xs)\n"
SEEN_LIST = """def f(xs):
    seen = []
    for x in xs:
        if x not in seen:
            seen.append(x)
    return len(seen)
"""
QUICKSORT = """def f(xs):
    if len(xs) < 2:
        return xs
    return f([x for x in xs[1:] if x < xs[0]]) + [xs[0]] + f([x for x in xs[1:] if x >= xs[0]])
"""


@cache
def bundle(reference, worst_case=SHUFFLED, test="([3, 1, 2],)"):
    source = (
        f"from tracegrade import Assignment\n{reference}\n"
        f"assignment = Assignment(function='f', reference=f, tests=[{test}], "
        f"worst_case=lambda n, rng: {worst_case})\n"
    )
    return bundle_from_files("small", {"assignment.py": source.encode()})


def outcome(source, *arguments):
    result = grade(source, bundle(*arguments))
    return result.verdict, result.growth.growth_class


def test_the_feedback_gives_both_classes_the_ratio_the_line_and_the_points():
    result = grade(SEEN_LIST, bundle(DISTINCT))
    growth = result.growth
    assert (growth.growth_class, growth.reference_class, growth.hot_lines) == ("n^2", "n", (4,))
    (n, work), reference = growth.points[-1], dict(growth.reference_points)
    assert (n, work, reference[n]) == (256, 1 + 2 * 256 + 256 * 255 // 2, 258)
    assert "At n = 256, yours does about 130 times as much work." in result.message
    assert growth.hot_spots[0].share == 0.992
    assert "set or a dict" in growth.hot_spots[0].advice


def test_the_hot_line_of_a_recursion_is_the_call():
    source = "def f(n):\n    if n < 2:  # f(0)\n        return n\n    return f(n - 1) + f(n - 2)\n"
    loop = "def f(n):\n    a, b = 0, 1\n    for _ in range(n): a, b = b, a + b\n    return a\n"
    assert grade(source, bundle(loop, "(n,)", "(5,)")).growth.hot_lines == (4,)


def test_the_result_is_the_same_in_another_sandbox_and_from_another_load():
    source = "import random\ndef f(xs):\n    xs = list({str(x) for x in xs})\n"
    source += "    return sum(xs.index(random.choice(xs)) >= 0 for _ in xs)\n"
    with Sandbox() as other:
        again = grade(source, bundle.__wrapped__(DISTINCT), other)
    assert again.verdict == "inefficient"
    assert again == grade(source, bundle(DISTINCT))


@pytest.mark.parametrize(
    "source",
    [
        "def f(xs):\n    return sum(xs[:1000])\n",
        "def f(xs):\n    at = [0] * 500\n    for x in xs: at[x] += x\n    return sum(at)\n",
    ],
)
def test_a_program_that_is_right_only_on_small_inputs_is_incorrect(source):
    result = grade(source, bundle(TOTAL))
    assert result.verdict == "incorrect"
    assert "passes the small tests" in result.message


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("def f(xs, i=0):\n    return xs[i] + f(xs, i + 1) if i < len(xs) else 0\n", "n"),
        ("def f(xs):\n    return xs[0] + f(xs[1:]) if xs else 0\n", "n^2"),
    ],
)
def test_deep_recursion_gives_a_class_and_a_note(source, expected):
    result = grade(source, bundle(TOTAL))
    assert result.growth.growth_class == expected
    assert "recursion on line 2 went deeper than Python allows" in result.notes[0]


@pytest.mark.parametrize(
    ("source", "call"),
    [
        ("def f(xs):\n    return eval('sum(xs)')\n", "eval"),
        ("import json\ndef f(xs):\n    return sum(json.loads(json.dumps(xs)))\n", "json."),
    ],
)
def test_unseen_work_never_passes_as_efficient(source, call):
    result = grade(source, bundle(TOTAL))
    assert result.verdict == "unknown"
    assert f"The work inside `{call}" in result.notes[0]


def test_a_program_that_is_slow_anyway_is_told_so_despite_unseen_work():
    source = SEEN_LIST.replace("len(seen)", "eval('len(seen)')")
    assert outcome(source, DISTINCT) == ("inefficient", "n^2")


def test_nobody_is_blamed_beside_a_reference_whose_work_is_unseen():
    result = grade(TOTAL, bundle("def f(xs):\n    return eval('sum(xs)')\n"))
    assert result.verdict == "unknown"
    assert "reference solution's work cannot be counted" in result.notes[0]


def test_a_program_that_finishes_on_too_few_sizes_gets_no_class():
    source = "def f(xs):\n    return f(xs) if len(xs) != 3 else sum(xs)\n"
    result = grade(source, bundle(TOTAL))
    assert (result.verdict, result.growth) == ("unknown", None)
    assert "too few input sizes" in result.notes[-1]


def test_a_short_ladder_is_called_thin_evidence_and_not_guessed_from():
    source = "def f(xs):\n    return f(xs) if len(xs) > 12 else sum(xs)\n"
    result = grade(source, bundle(TOTAL))
    assert result.verdict == "unknown"
    assert "are not enough to say" in result.notes[-1]


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("pass", "n"),
        ("sorted(xs)", "n log n"),
        ("for i in range(0, len(xs), 16): xs[i:]", "n^2"),
        ("if len(xs) > 300: [xs.count(x) for x in xs[::64]]", "n^2"),
    ],
)
def test_a_large_linear_term_hides_nothing(rest, expected):
    source = f"def f(xs):\n    for _ in range(100): sum(xs)\n    {rest}\n    return sum(xs)\n"
    assert outcome(source, TOTAL)[1] == expected


def test_a_large_fixed_cost_is_not_growth():
    source = "def f(xs):\n    for _ in range(50_000): pass\n    return sum(xs)\n"
    assert outcome(source, TOTAL) == ("efficient", "n")


@pytest.mark.parametrize("letters", [2, 26, 62, 100, 256])
def test_a_scan_of_a_small_alphabet_is_linear(letters):
    worst_case = f"(rng.choices(range({letters}), k=n),)"
    assert outcome(SEEN_LIST, DISTINCT, worst_case) == ("efficient", "n")


def test_a_small_alphabet_is_noticed_in_one_field_of_a_record():
    reference = "def f(xs):\n    return len({age for _, age in xs})\n"
    worst_case = "(list(enumerate(rng.choices(range(200), k=n))),)"
    source = """def f(xs):
    seen = []
    for _, age in xs:
        if not any(age == other for other in seen):
            seen.append(age)
    return len(seen)
"""
    assert outcome(source, reference, worst_case, "([(0, 5)],)") == ("efficient", "n")


@pytest.mark.parametrize("k", [10, 50, 100])
def test_a_loop_that_a_fixed_argument_bounds_is_linear(k):
    reference = "def f(xs, k):\n    return sum(xs)\n"
    source = "def f(xs, k):\n    return sum([y for y in xs[i:i + k]][0] for i in range(len(xs)))\n"
    assert outcome(source, reference, f"([1] * n, {k})", "([1], 1)") == ("efficient", "n")


@pytest.mark.parametrize("cut_off", [16, 64, 100])
def test_a_sort_that_ends_by_insertion_is_not_quadratic(cut_off):
    source = f"""import heapq
def f(xs):
    if len(xs) > {cut_off}:
        return list(heapq.merge(f(xs[::2]), f(xs[1::2])))
    for i in range(len(xs)):
        for j in range(i):
            if xs[i] < xs[j]:
                xs[i], xs[j] = xs[j], xs[i]
    return xs
"""
    assert outcome(source, SORTED)[0] == "efficient"


@pytest.mark.parametrize("seed", range(12))
def test_no_luck_with_pivots_makes_quicksort_slow(seed):
    worst_case = f"(type(rng)(n + {seed}).sample(range(10 * n), n),)"
    assert outcome(QUICKSORT, SORTED, worst_case) == ("efficient", "n log n")


@pytest.mark.parametrize("seed", range(6))
def test_a_scan_that_ends_by_luck_is_compared_with_the_references(seed):
    worst_case = f"(list(range(n)), type(rng)(n + {seed}).randrange(n))"
    problem = "def f(xs, x):\n    return xs.index(x)\n", worst_case, "([1], 1)"
    scan = "def f(xs, x):\n    i = 0\n    while xs[i] != x: i += 1\n    return i\n"
    assert outcome(scan, *problem)[0] == "efficient"
    assert outcome(scan.replace("xs[i] != x", "x not in xs[:i + 1]"), *problem) == (
        "inefficient",
        "n^2",
    )


def test_a_full_pass_is_not_blamed_when_the_inputs_let_the_reference_stop_early():
    reference = "def f(xs):\n    return any(x < 5 for x in xs)\n"
    problem = bundle(reference, "(rng.choices(range(10), k=n),)")
    result = grade("def f(xs):\n    return min(xs) < 5\n", problem)
    assert result.verdict == "unknown"
    assert "stop early" in result.notes[0]


def test_nobody_is_blamed_for_reading_long_items_that_the_reference_reads_unseen():
    reference = "def f(words):\n    return len(set(words))\n"
    problem = bundle(reference, "([f'{i:0{n}}' for i in range(n)],)", "(['a', 'a'],)")
    result = grade("def f(words):\n    return len({tuple(word) for word in words})\n", problem)
    assert (result.verdict, result.growth.growth_class) == ("unknown", "n^2")


def test_a_sort_of_ordered_items_is_not_called_slow():
    reference = "import heapq\ndef f(a, b):\n    return list(heapq.merge(a, b))\n"
    problem = bundle(reference, "(list(range(0, 2 * n, 2)), list(range(n)))", "([1], [0])")
    result = grade("def f(a, b):\n    return sorted(a + b)\n", problem)
    assert (result.verdict, result.growth.growth_class) == ("unknown", "n log n")
    assert "almost in order" in result.notes[0]


def test_big_numbers_are_one_step_when_the_reference_needs_them_too():
    loop = "def f(n):\n    a, b = 0, 1\n    for _ in range(n): a, b = b, a + b\n    return a\n"
    assert outcome(loop, loop, "(n,)", "(5,)") == ("efficient", "n")


def test_a_big_constant_is_not_growth():
    reference = "def f(xs):\n    return xs[0]\n"
    assert outcome("def f(xs):\n    return min(xs[0], 10**1000)\n", reference) == ("efficient", "1")


def test_a_references_bit_set_is_counted_by_its_digits():
    bits = "def f(n):\n    r = 1\n    for _ in range(n): r |= r << 3\n    return r.bit_count()\n"
    sets = "def f(n):\n    r = {0}\n    for _ in range(n): r |= {x+3 for x in r}\n    return len(r)"
    assert outcome(sets, bits, "(n,)", "(5,)") == ("efficient", "n^2")


def test_a_rare_event_in_the_reference_does_not_raise_the_bar():
    reference = "def f(a, b):\n    return sorted(set(a) & set(b))\n"
    worst_case = "tuple([rng.randrange(10**6) for _ in range(n)] for _ in 'ab')"
    source = "def f(a, b):\n    return sorted({x for x in a if x in b})\n"
    assert outcome(source, reference, worst_case, "([1], [1])") == ("inefficient", "n^2")


@pytest.mark.parametrize("length", ["n.bit_length()", "len(f'{n:b}')"])
def test_a_loop_over_digits_is_as_good_as_a_call_that_hides_one(length):
    reference = f"def f(n):\n    return {length}\n"
    source = "def f(n):\n    return n and 1 + f(n // 2)\n"
    assert outcome(source, reference, "(n,)", "(5,)") == ("efficient", "log n")


def test_one_exponential_can_be_worse_than_another():
    subsets = "def f(n):\n    return sum(1 for _ in range(2**n))\n"
    problem = subsets, "(n,)", "(3,)"
    doubling = "def f(n):\n    return f(n - 1) + f(n - 1) if n else 1\n"
    assert outcome(doubling, *problem) == ("efficient", "exponential")
    squared = "def f(n):\n    return sum(a == b for a in range(2**n) for b in range(2**n))\n"
    assert outcome(squared, *problem) == ("inefficient", "exponential")


def test_a_reference_may_fail_on_sizes_beyond_those_needed():
    reference = "def f(xs):\n    assert len(xs) < 2000\n    return sum(xs)\n"
    assert outcome(TOTAL, reference) == ("efficient", "n")


def test_a_reference_that_fails_early_is_the_bundles_mistake():
    reference = "def f(xs):\n    assert len(xs) < 30\n    return sum(xs)\n"
    with pytest.raises(BundleError, match=r"assignment.py:3: .*worst_case\(32, rng\)"):
        grade(TOTAL, bundle(reference))
