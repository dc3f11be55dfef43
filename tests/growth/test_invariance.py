"""Comments, names, layout, dead code and top-level demos change no result.

For a wider sweep: `INVARIANCE_SEEDS=3 pytest tests/growth/test_invariance.py` tries every sample
and every shipped example, in three disguises each.
"""

import os
from functools import cache
from random import Random

import pytest

from tests import test_assignments as shipped
from tests.growth.disguises import KINDS, disguise, undisguised
from tests.growth.samples import PROGRAMS, bundle_for
from tracegrade import grade

SWEEP = int(os.environ.get("INVARIANCE_SEEDS", "0"))
# Loading a bundle takes longer than grading, so the quick run keeps to a few, of each shape.
QUICK = ("fibonacci", "two_sum", "is_sorted", "rainfall", "min_stack")
EACH = 2
SAMPLES = sorted(path for path in PROGRAMS.glob("*/*.py") if path.name != "assignment.py")
EXAMPLES = [shipped.ROOT / example for example in shipped.EXAMPLES]


def problem_of(path):
    return path.parent.name if path in SAMPLES else shipped.owner(path.relative_to(shipped.ROOT))


def chosen():
    if SWEEP:
        return [(path, seed) for path in SAMPLES + EXAMPLES for seed in range(SWEEP)]
    own = {
        name: [path for path in SAMPLES + EXAMPLES if problem_of(path) == name] for name in QUICK
    }
    return [(path, 0) for name in QUICK for path in Random(name).sample(own[name], EACH)]


def exercise_of(path):
    return (bundle_for if path in SAMPLES else shipped.exercise)(problem_of(path))


def facts(program, exercise):
    """All of a result but its words, with each line as its statement's in the plain program."""
    result = grade(program.source, exercise).to_json()
    growth, memory = result["growth"] or {}, result.get("memory") or {}
    spots = [(program.origins.get(s["line"]), s["cause"]) for s in growth.get("hot_spots", ())]

    def mapped(lines):
        return {program.origins.get(line) for line in lines}

    return {
        "verdict": result["verdict"],
        "class": growth.get("class"),
        "points": growth.get("points"),
        "strategies": [(each["name"], mapped(each["lines"])) for each in result["strategies"]],
        "first hot spot": spots[:1],
        "hot spots": spots,
        "memory": (memory.get("class"), memory.get("worse"), mapped(memory.get("lines", ()))),
    }


@cache
def plain_facts(path):
    return facts(undisguised(path.read_text()), exercise_of(path))


@pytest.mark.parametrize(
    ("path", "seed"),
    chosen(),
    ids=lambda x: x if isinstance(x, int) else f"{problem_of(x)}/{x.stem}",
)
def test_a_disguise_changes_no_result(path, seed):
    exercise, rng = exercise_of(path), Random(f"{path.name} {seed}")
    is_wrapped = rng.random() < 0.5
    kinds = [kind for kind in KINDS if is_wrapped or kind != "wrapping"]
    program = disguise(path.read_text(), exercise, rng, kinds)
    plain, found = dict(plain_facts(path)), facts(program, exercise)
    assert plain["class"]
    assert found == plain, program.source
