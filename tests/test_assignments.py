"""The bundles that ship in assignments/."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

from tracegrade import grade, load_bundle
from tracegrade.bundle.files import read_folder
from tracegrade.bundle.homework import exercises_of
from tracegrade.cli import main
from tracegrade.teaching.check import check_bundle

ROOT = Path(__file__).parents[1] / "assignments"
NAMES = sorted(path.name for path in ROOT.iterdir() if (path / "statement.md").exists())
# A homework's part is named like word_study/q1.
EXERCISES = sorted(str(path.parent.relative_to(ROOT)) for path in ROOT.rglob("assignment.py"))
EXAMPLES = sorted(path.relative_to(ROOT) for path in ROOT.rglob("examples/*/*.py"))


@cache
def bundle(name):
    return load_bundle(ROOT / name)


def exercise(path):
    name, _, part = path.partition("/")
    return next(each for each in exercises_of(bundle(name)) if each.part == part)


def owner(example):
    return str(example.parents[2])


class Row(NamedTuple):
    in_the_paper: str
    verdicts: dict


@cache
def listed():
    """The tables of the manual, by bundle."""
    rows = {}
    for line in (ROOT.parent / "docs" / "assignments.md").read_text().splitlines():
        if line.startswith("| `"):
            name, paper, _, _, slow, fast = (cell.strip() for cell in line.split("|")[1:-1])
            verdicts = dict.fromkeys(re.findall(r"\w+", slow), "inefficient")
            verdicts |= dict.fromkeys(re.findall(r"\w+", fast), "efficient")
            rows[name.strip("`")] = Row(paper, verdicts)
    return rows


def by_bundle(paths):
    """One worker takes all of a bundle's cases, so that it is prepared and studied only once."""
    return [
        pytest.param(path, id=str(path), marks=pytest.mark.xdist_group(Path(path).parts[0]))
        for path in paths
    ]


@pytest.mark.parametrize("name", by_bundle(NAMES))
def test_a_bundle_passes_check_with_no_warning(name):
    assert check_bundle(bundle(name)) == ()


@pytest.mark.parametrize("path", by_bundle(EXERCISES))
def test_an_exercise_is_complete(path):
    own, verdicts = exercise(path), listed()[path.partition("/")[0]].verdicts
    assert all(name in own.files["statement.md"].decode() for name in own.shape.names)
    assert own.worst_cases
    strategies = {strategy.name for strategy in (*own.specs, *own.folders)}
    assert {e.parent.name for e in EXAMPLES if owner(e) == path} == strategies
    assert {verdicts[name] for name in strategies} == {"efficient", "inefficient"}


@pytest.mark.parametrize("example", by_bundle(EXAMPLES))
def test_an_example_gets_its_own_strategy_and_no_other(example):
    result = grade((ROOT / example).read_bytes(), exercise(owner(example)))
    assert [strategy.name for strategy in result.strategies] == [example.parent.name]
    assert result.verdict == listed()[example.parts[0]].verdicts[example.parent.name]
    assert result.strategies[0].lines


def test_the_manual_lists_every_bundle_and_the_papers_24():
    assert sorted(listed()) == NAMES
    for name, row in listed().items():
        assert set(row.verdicts) == {e.parent.name for e in EXAMPLES if e.parts[0] == name}
    assert len({row.in_the_paper for row in listed().values()} - {""}) == 24


@pytest.mark.parametrize("name", NAMES)
def test_new_copies_a_bundle_whole_by_either_name(name, tmp_path):
    for number, spelling in enumerate(filter(None, (name, listed()[name].in_the_paper))):
        assert main(["new", str(tmp_path / f"{number}"), "--like", spelling]) == 0
        assert read_folder(tmp_path / f"{number}") == read_folder(ROOT / name)


LOOK_ALIKES = {
    "counts each distinct letter": (
        "anagram",
        "efficient",
        [],
        """def is_anagram(s, t):
            def count(word, letter):
                return len([other for other in word if other == letter])
            return all(count(s, c) == count(t, c) for c in sorted(set(s + t)))""",
    ),
    "sorts by counting": (
        "anagram",
        "efficient",
        [],
        """def is_anagram(s, t):
            def in_order(word):
                return "".join(c * word.count(c) for c in sorted(set(word)))
            return in_order(s) == in_order(t)""",
    ),
    "removes letters to make permutations": (
        "anagram",
        "inefficient",
        ["permuting"],
        """def is_anagram(s, t):
            def fits(start, rest):
                tries = (fits(start + c, rest[:i] + rest[i + 1 :]) for i, c in enumerate(rest))
                return any(tries) if rest else start == t
            return fits("", s)""",
    ),
    "a nested loop that stops at once": (
        "is_sorted",
        "efficient",
        [],
        """def is_sorted(xs):
            return all(x <= y for i, x in enumerate(xs) for y in xs[i : i + 2])""",
    ),
    "a sort that compares all pairs and shrinks a list": (
        "is_sorted",
        "inefficient",
        ["sorting"],
        """def is_sorted(xs):
            rest = list(xs)
            return xs == [rest.pop(rest.index(min(rest))) for _ in xs]""",
    ),
    "steps at most 25 times": (
        "caesar",
        "efficient",
        [],
        """def caesar(text, shift):
            for _ in range(shift % 26):
                text = "".join(c if c == " " else chr((ord(c) - 96) % 26 + 97) for c in text)
            return text""",
    ),
    "a heap whose numbers are put at the front": (
        "top_k",
        "inefficient",
        [],
        """def top_k(lst, k):
            heapq.heapify(lst)
            best = []
            while lst:
                best.insert(0, heapq.heappop(lst))
            return best[:k]""",
    ),
    "a quicksort in place, with a needless search": (
        "sort_age",
        "inefficient",
        [],
        """def sort_age(lst, low=0, high=None):
            high = len(lst) - 1 if high is None else high
            if low < high and lst.count(lst[low]):
                edge = low
                for i in range(low, high + 1):
                    if lst[i][1] >= lst[high][1]:
                        lst[edge], lst[i] = lst[i], lst[edge]
                        edge += 1
                sort_age(lst, low, edge - 2)
                sort_age(lst, edge, high)
            return lst""",
    ),
    "puts each person at their rank": (
        "sort_age",
        "inefficient",
        [],
        """def sort_age(lst):
            row = [None] * len(lst)
            for person in lst:
                row[sum(other[1] > person[1] for other in lst)] = person
            return row""",
    ),
    "puts each number at its rank": (
        "top_k",
        "inefficient",
        [],
        """def top_k(lst, k):
            row = [0] * len(lst)
            for i, number in enumerate(lst):
                row[sum(other > number for other in lst) + lst[:i].count(number)] = number
            return row[:k]""",
    ),
    "never reads its memo": (
        "coins",
        "inefficient",
        ["plain_recursion"],
        """def min_coins(coins, amount):
            memo = {}
            def best(rest):
                options = [best(rest - coin) + 1 for coin in coins if coin <= rest]
                memo[rest] = min(options, default=999 if rest else 0)
                return memo[rest]
            return -1 if best(amount) >= 999 else memo[amount]""",
    ),
}


@pytest.mark.parametrize("kind", LOOK_ALIKES)
def test_a_program_that_resembles_another_strategy(kind):
    name, verdict, slow_strategies, source = LOOK_ALIKES[kind]
    result = grade(source, bundle(name))
    assert result.verdict == verdict
    assert [s.name for s in result.strategies if not s.efficient] == slow_strategies


@pytest.mark.parametrize(
    ("name", "parameters", "answer"),
    [
        ("anagram", "s, t", "len(s) <= len(t) and all(s.count(c) == t.count(c) for c in s)"),
        ("anagram", "s, t", "all(s.count(c) == t.count(c) for c in s)"),
        (
            "anagram",
            "s, t",
            "len(s) == len(t) and all(s.count(c) == t.count(c) for c in map(chr, range(97, 121)))",
        ),
        ("anagram", "s, t", "set(s) == set(t) and sum(map(ord, s)) == sum(map(ord, t))"),
        ("is_sorted", "xs", "all(x <= xs[xs.index(x) + 1] for x in xs[:-1])"),
        ("is_sorted", "xs", "all(a <= b for a, b in zip([-999999, *xs], xs))"),
        ("is_sorted", "xs", "xs == sorted(xs) and (len(xs) < 2 or xs[0] < xs[-1])"),
        (
            "caesar",
            "text, shift",
            "''.join(chr((ord(c) - 97 + shift) % 26 + 97) if c in 'abcdefghiklmnopqrstuvwxyz' "
            "else c for c in text)",
        ),
        ("search", "x, seq", "sum(item < x for item in seq) if len(seq) > 1 else 0"),
        ("remove_extras", "lst", "[x for i, x in enumerate(lst) if not x or x not in lst[:i]]"),
        ("top_k", "lst, k", "heapq.nlargest(k, lst + [-999] * k)"),
    ],
)
def test_a_usual_bug_fails_a_small_test(name, parameters, answer):
    result = grade(f"def {bundle(name).function}({parameters}): return {answer}", bundle(name))
    assert result.verdict == "incorrect"
    assert "passes the small tests" not in result.message


@pytest.mark.parametrize(
    ("path", "right", "wrong", "call"),
    [
        ("rainfall", "first - 1", "first", "On the input '5 3"),
        ("rainfall", "range(questions)", "range(min(days, questions))", "On the input '3 5"),
        ("min_stack", "self.minima.pop()", "pass", "min_stack.smallest() returned 2"),
        ("min_stack", "if not self.numbers", "if False", "min_stack.pop() raised IndexError"),
        (
            "min_stack",
            "def __init__(self):\n        self.numbers = []\n        self.minima = []",
            "numbers, minima = [], []",
            "min_stack2.smallest() returned 1",
        ),
        ("heaviest_branch", "weights = []", "weights = [0]", "heaviest_branch(TreeNode["),
        ("heaviest_branch", "return weight\n", "return max(weight, 0)\n", "heaviest_branch("),
        ("rotate", "line[:] =", "line =", "rotate([10, 20, 30, 40, 50], 2)"),
        ("rotate", "turns % len(line)", "turns", "rotate([1, 2, 3], 4)"),
        ("rotate", "if line:", "if True:", "rotate([], 0)"),
        ("word_study/q1", "words_of(text)", "text.split()", "word_counts('The cat, the hat.')"),
        ("word_study/q1", "counts.get(word, 0) + 1", "text.lower().count(word)", "'a man and"),
        (
            "word_study/q2",
            "latest[word] = place",
            "latest.setdefault(word, place)",
            "closest_repeat('up we go up up')",
        ),
        ("word_study/q2", "default=None", "default=0", "closest_repeat('a man and an ant')"),
    ],
)
def test_a_slip_in_the_solution_is_shown_on_a_small_test(path, right, wrong, call):
    solution = exercise(path).files["solution.py"].decode()
    result = grade(solution.replace(right, wrong), exercise(path))
    assert result.verdict == "incorrect"
    assert call in result.message
    assert "passes the small tests" not in result.message


def test_one_file_answers_the_homework():
    examples = ("q1/examples/tally/counter.py", "q2/examples/searching/all_pairs.py")
    source = "".join((ROOT / "word_study" / example).read_text() for example in examples)
    result = grade(source, bundle("word_study"))
    assert [(part.part, part.verdict, part.strategies[0].name) for part in result.parts] == [
        ("q1", "efficient", "tally"),
        ("q2", "inefficient", "searching"),
    ]
