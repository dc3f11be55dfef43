"""Uses all that `tracegrade` and `tracegrade.keys` export. Run it in a scratch folder."""

import json
from collections import Counter
from dataclasses import FrozenInstanceError, replace
from pathlib import Path

import tracegrade.keys
from tracegrade import *

DUPLICATES = Path(__file__).parent / "duplicates"
SLOW = """\
def has_duplicate(xs):
    for i, x in enumerate(xs):
        if x in xs[:i]:
            return True
    return False
"""
FAST = """\
def has_duplicate(xs):
    seen = set()
    for x in xs:
        if x in seen:
            return True
        seen.add(x)
    return False
"""
# Correct only with the bundle's `prelude` and `compare`.
UNMATCHED = "def has_duplicate(xs):\n    return len(xs) - len(Counter(xs)) or None\n"
CRASHING = "def has_duplicate(xs):\n    return xs[99]\n"
FORBIDDEN = "def has_duplicate(xs):\n    return len(set(sorted(xs))) < len(xs)\n"


def raised(kind, function, *args):
    try:
        function(*args)
    except kind as error:
        return error
    raise AssertionError(f"{function} did not raise {kind}")


def write(path, text):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(text)


# The names that a bundle uses. `duplicates` calls them with every option.
assert Assignment and ANY is not None
assert all(map(callable, [efficient, inefficient, observe, observe_call, choice]))
assert all(map(callable, [cover_call, cover_loop]))

bundle = load_bundle(path=DUPLICATES)
assert isinstance(bundle, Bundle)

# Results.
slow = grade(source=SLOW, bundle=bundle, runner=None, file="slow.py")
assert isinstance(slow, Result)
assert (slow.file, slow.verdict, slow.needs_review) == ("slow.py", "inefficient", False)
assert isinstance(slow.message, str) and isinstance(slow.notes, tuple) and slow.lines == ()
(strategy,) = slow.strategies
assert strategy == replace(strategy, name="rescanning", efficient=False, lines=(3,))
assert isinstance(strategy, Strategy) and strategy.feedback == "Each `in` searches the list."
growth = slow.growth
assert isinstance(growth, Growth)
assert (growth.growth_class, growth.reference_class, growth.hot_lines) == ("n^2", "n", (3,))
spot = growth.hot_spots[0]
assert spot.line == 3 and 0 < spot.share <= 1
assert isinstance(spot.cause, str) and isinstance(spot.advice, str)
for points in (growth.points, growth.reference_points):
    assert isinstance(points, tuple) and points
    assert all(isinstance(n, int) and isinstance(work, int) for n, work in points)
excerpt = slow.excerpts[0]
assert (excerpt.line, excerpt.where, excerpt.text) == (3, "line 3", SLOW.splitlines()[2])
assert Result.from_json(data=json.loads(json.dumps(slow.to_json()))) == slow
raised(FrozenInstanceError, setattr, slow, "verdict", "efficient")
raised(ValueError, Result.from_json, {**slow.to_json(), "schema": 1_000_000})

made = Result(
    file="a.py",
    verdict="inefficient",
    message="Slow.",
    lines=(),
    notes=("A note.",),
    strategies=(Strategy(name="rescanning", efficient=False, feedback="Why?", lines=(3,)),),
    growth=Growth(
        growth_class="n^2",
        reference_class="n",
        hot_spots=(spot,),
        points=((8, 64),),
        reference_points=((8, 8),),
    ),
    needs_review=False,
    excerpts=(excerpt,),
)
assert Result.from_json(made.to_json()) == made
assert Result(file="a.py", verdict="rejected", message="Empty.").growth is None
assert Growth(growth_class="n", reference_class="n").hot_lines == ()

# The other verdicts.
fast = grade(FAST.encode(), bundle)
assert fast.verdict == "efficient"
assert [(s.name, s.efficient) for s in fast.strategies] == [("remembering", True)]
unmatched = grade(UNMATCHED, bundle)
assert (unmatched.verdict, unmatched.strategies, unmatched.needs_review) == ("efficient", (), True)
assert grade(FORBIDDEN, bundle).verdict == "rejected"
write(
    "least/assignment.py",
    "from tracegrade import Assignment\n"
    "assignment = Assignment(function='size', reference=len, tests=[([],), ([4],)])\n",
)
unknown = grade("def size(xs):\n    return len(xs)\n", load_bundle("least"))
assert (unknown.verdict, unknown.growth, unknown.needs_review) == ("unknown", None, True)

with Sandbox(cpu_seconds=5, memory_bytes=256 * 2**20) as sandbox:
    crashed = grade(CRASHING, bundle, sandbox)
assert (crashed.verdict, crashed.lines) == ("incorrect", (2,))

# Files and folders.
write("class/a.py", FAST)
write("class/b.py", CRASHING)
results = grade_files(paths=["class/b.py", Path("class")], bundle=bundle, jobs=2)
assert next(results).file == "class/b.py"
assert [(r.file, r.verdict) for r in results] == [
    ("class/a.py", "efficient"),
    ("class/b.py", "incorrect"),
]
assert [r.verdict for r in grade_files("class/a.py", bundle)] == ["efficient"]

# Exceptions.
write("broken/assignment.py", "\n1 / 0\n")
error = raised(BundleError, load_bundle, "broken")
assert "assignment.py:2" in str(error)
assert error.file.endswith("assignment.py") and error.line == 2 and error.problem
assert issubclass(BundleError, Exception) and issubclass(RunnerError, Exception)

# Keys and equalities.
assert keys is tracegrade.keys
for key, same, other in [
    (keys.sequence, ["ab", ["a", "b"], ("a", "b")], "ba"),
    (keys.without(None, 0), [[5, 0, 6], (None, 5, 6)], [6, 5]),
    (keys.letters, ["a#b", ["a", None, "b"]], "b#a"),
    (keys.multiset, ["aba", ["b", "a", "a"]], "abb"),
    (keys.tally, [{1: 2}, Counter([1, 1]), [0, 2, 0]], {1: 3}),
    (keys.letter_tally, [{"b": 2}, [0, 2] + [0] * 24, [0] * 98 + [2] + [0] * 29], {"c": 2}),
]:
    assert all(key(value=value) == key(same[0]) != key(other) for value in same), same
    raised(TypeError, key, 7)
assert keys.any_order(expected=[1, 2, 2], actual=(2, 1, 2)) and not keys.any_order([1], [True])
assert keys.near(expected=[0.3], actual=[0.1 + 0.2]) and not keys.near(0.3, 0.301)
assert keys.within(tolerance=0.01)(0.3, 0.305) and not keys.within(0.01)(0.3, 0.32)
