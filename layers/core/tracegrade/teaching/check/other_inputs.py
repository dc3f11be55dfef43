"""Inputs that might tell strategies apart better, and their text for assignment.py."""

from ast import literal_eval
from collections.abc import Sequence
from typing import Final

from tracegrade.bundle.definition import Case
from tracegrade.bundle.prepared import Exercise
from tracegrade.bundle.telling_inputs import richest_first, rung_near
from tracegrade.model.values import snapshot, thaw

# Each try runs every example again.
_SIZES: Final = (8, 16, 6)
_MAX_RUNGS: Final = 4
_MAX_TESTS: Final = 3
_MAX_CHARACTERS: Final = 1000


def inputs_to_try(bundle: Exercise) -> list[tuple[Case, ...]]:
    """Each is what is traced now, and one call more. All can be given as `inputs`."""
    kept = bundle.inputs or tuple(case for case in bundle.traced if _can_be_pasted(case))

    def new(cases: Sequence[Case]) -> list[Case]:
        return [case for case in dict.fromkeys(cases) if case not in kept and _can_be_pasted(case)]

    rungs = new([rung_near(baseline, size) for size in _SIZES for baseline in bundle.baselines])
    tests = new(richest_first(bundle.tests))
    return [(*kept, case) for case in new(rungs[:_MAX_RUNGS] + tests[:_MAX_TESTS])]


def text_to_paste(bundle: Exercise, inputs: Sequence[Case]) -> str:
    """Any `inputs` replace those that we chose, so for a bundle that has none it has them all."""
    added = (thaw(case.arguments) for case in inputs[len(bundle.inputs) :])
    text = ", ".join(repr(call[0] if bundle.shape.script else call) for call in added)
    return f"{text}," if bundle.inputs else f"inputs=[{text}],"


def _can_be_pasted(case: Case) -> bool:
    try:
        text = repr(thaw(case.arguments))
        return len(text) <= _MAX_CHARACTERS and snapshot(literal_eval(text)) == case.arguments
    except (ValueError, SyntaxError):  # It has no literal, as a deque or `inf` has none.
        return False
