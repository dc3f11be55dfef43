"""Calling the reference and the worst case, and blaming their mistakes on the teacher's lines."""

import inspect
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import dropwhile
from typing import Any, Final

from tracegrade.authoring.assignment import Assignment
from tracegrade.authoring.language import DECLARED
from tracegrade.authoring.spec_runs import call_as_student, relative_path, unobserved
from tracegrade.authoring.validation import accepts, require_arity, unusable
from tracegrade.bundle.definition import Case
from tracegrade.bundle.evaluation.blaming import blaming
from tracegrade.bundle.evaluation.worst_cases import build_ladder
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import show, show_object
from tracegrade.model.values import Snapshot, snapshot, thaw

_TINY: Final = 16


class Answers:
    def __init__(self, assignment: Assignment, files: Mapping[str, bytes]) -> None:
        self._assignment = assignment
        self._file = relative_path(assignment._place[0]) or ASSIGNMENT
        self._source = files[self._file]
        self._line = assignment._place[1]
        self._arities: set[int] = set()

    def case(self, arguments: Snapshot) -> Case:
        reference = self._assignment.reference
        values = thaw(arguments)
        if len(values) not in self._arities and not accepts(reference, len(values)):
            require_arity(reference, "reference", arguments, *self._written_at(arguments))
        self._arities.add(len(values))
        place, on = self._defined_at(reference), f" on {show_object(values)}"
        with blaming("The reference", *place, on=on), unobserved():
            expected = snapshot(call_as_student(reference, arguments))
        if problem := unusable(expected):
            raise BundleError(f"The reference's answer{on} holds {problem}", *place)
        if compare := self._assignment.compare:
            place = self._defined_at(compare)
            with blaming("compare", *place, on=f" on the answer {show(expected)}"):
                agrees = bool(compare(thaw(expected), thaw(expected)))
            if not agrees:
                raise BundleError(
                    f"compare rejects the reference's own answer{on}. "
                    "Make compare(expected, actual) return True when the answer is right.",
                    *place,
                )
        return Case(arguments, expected)

    def require_an_answer(self, cases: Iterable[Case]) -> None:
        if all(case.expected is None for case in cases):
            raise BundleError(
                "The reference returns None on every test, so a function that does nothing would "
                "pass. Only return values are compared, not changed arguments or printed text. "
                "Return the result, as in `return xs`, and ask students to do the same. If None is "
                "the right answer here, add a test that has another.",
                *self._defined_at(self._assignment.reference),
            )

    def ladder(self) -> tuple[tuple[int, Snapshot], ...]:
        worst_case = self._assignment.worst_case
        if worst_case is None:
            return ()
        place = self._defined_at(worst_case)
        with blaming("worst_case", *place):
            rungs = build_ladder(lambda n, rng: self._as_tuple(worst_case(n, rng)))
        for n, arguments in rungs[:: len(rungs) // 4]:
            if problem := unusable(arguments):
                raise BundleError(f"worst_case({n}, rng) holds {problem}", *place)
        require_arity(self._assignment.reference, "reference", rungs[0][1], *place)
        return tuple(dropwhile(self._is_too_small, rungs))

    def _as_tuple(self, arguments: object) -> object:
        """A list stands for a tuple, unless its length shows that it is one forgotten argument."""
        if isinstance(arguments, list) and accepts(self._assignment.reference, len(arguments)):
            return tuple(arguments)
        return arguments

    def _is_too_small(self, rung: tuple[int, Snapshot]) -> bool:
        """A tiny worst case may be outside the problem, as a window of `n // 8` items is."""
        if rung[0] <= _TINY:
            try:
                with unobserved():
                    call_as_student(self._assignment.reference, rung[1])
            except Exception:
                return True
        return False

    def _defined_at(self, function: Any) -> tuple[str, int]:
        code = getattr(inspect.unwrap(function), "__code__", None)
        if code and relative_path(code.co_filename):
            return relative_path(code.co_filename), code.co_firstlineno
        return self._file, self._line

    def _written_at(self, arguments: Snapshot) -> tuple[str, int]:
        find = partial(option_line, self._source, near=self._line)
        for option in ("tests", "inputs"):
            if arguments in (calls := getattr(self._assignment, f"_{option}")):
                return self._file, find(option, calls.index(arguments)) or self._line
        declared = next(d for d in DECLARED if arguments in (d.inputs or ()))
        return relative_path(declared.file), declared.line
