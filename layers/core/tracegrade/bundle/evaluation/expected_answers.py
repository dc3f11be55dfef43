"""Calling the reference and the worst case, and blaming their mistakes on the teacher's lines."""

import inspect
import sys
from collections.abc import Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import replace
from functools import partial
from io import StringIO
from itertools import dropwhile
from random import Random
from typing import Any

from tracegrade.authoring.assignment import Assignment
from tracegrade.authoring.language import DECLARED
from tracegrade.authoring.spec_runs import call_as_student, relative_path, unobserved
from tracegrade.authoring.validation import accepts, is_one_text, require_arity, unusable
from tracegrade.bundle.definition import TINY_RUNG, Case, WorstCase
from tracegrade.bundle.evaluation.blaming import blaming, located
from tracegrade.bundle.evaluation.shaping import Shaping
from tracegrade.bundle.evaluation.worst_cases import Maker, build_ladder, by_true_size
from tracegrade.bundle.expectations import (
    can_be_expected,
    expectations,
    not_an_answer,
    require_acceptance,
)
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.judge import Judge
from tracegrade.bundle.option_lines import option_line
from tracegrade.model.exceptions import BundleError
from tracegrade.model.shapes import Shape
from tracegrade.model.showing import show, show_object
from tracegrade.model.values import Snapshot, raised, raised_names, snapshot, thaw


class Answers:
    def __init__(
        self, assignment: Assignment, files: Mapping[str, bytes], shaping: Shaping
    ) -> None:
        self._assignment = assignment
        self._files = files
        self._shaping = shaping
        self._file = relative_path(assignment._place[0]) or ASSIGNMENT
        self._line = assignment._place[1]
        self._first_raised: BundleError | None = None

    def cases(self, calls: Sequence[Snapshot]) -> tuple[Shape, Judge, tuple[Case, ...]]:
        """A reference that is a file runs only in the sandbox, so its answers are left open."""
        assignment, shape = self._assignment, self._shaping.shape
        judge = Judge(assignment.compare, assignment._check)
        for arguments in {len(thaw(call)): call for call in reversed(calls)}.values():
            self._require_arity(arguments)
        if self._shaping.reference:
            return shape, judge, tuple(Case(arguments, None) for arguments in calls)
        place = self._defined_at(assignment.reference)
        shape, changed, answers = expectations(shape, calls, partial(self._answers, calls), place)
        place = self._defined_at(judge.compare or judge.check)
        for arguments, answer in zip(calls, answers, strict=True):
            with blaming(judge.option, *place, on=f" on the answer {show(answer)}"):
                require_acceptance(judge, shape, arguments, answer)
        return shape, replace(judge, changed=changed), tuple(map(Case, calls, answers))

    def worst_cases(self, arity: int) -> tuple[WorstCase, ...]:
        """`arity` is a test's."""
        makers = self._assignment._worst_cases
        return tuple(
            self._worst_case(f"worst_case[{index}]" if makers[1:] else "worst_case", make, arity)
            for index, make in enumerate(makers)
        )

    def _worst_case(self, name: str, make: Maker, arity: int) -> WorstCase:
        place = self._defined_at(make)

        def arguments_for(n: int, rng: Random) -> object:
            return self._as_tuple(make(n, rng), arity)

        with blaming(name, *place):
            rungs = build_ladder(arguments_for, self._assignment._max_size)
        for n, arguments in rungs[:: len(rungs) // 4 or 1]:
            if problem := unusable(arguments):
                raise BundleError(f"{name}({n}, rng) holds {problem}", *place)
        self._require_arity(rungs[0][1], place)
        inputs = dict(rungs if self._shaping.reference else dropwhile(self._is_too_small, rungs))
        return WorstCase(name, inputs, by_true_size(arguments_for, inputs))

    def _answers(self, calls: Sequence[Snapshot], shape: Shape) -> list[Snapshot]:
        answers = [self._answer(arguments, shape) for arguments in calls]
        if self._first_raised and all(map(raised_names, answers)):
            raise self._first_raised
        return answers

    def _answer(self, arguments: Snapshot, shape: Shape) -> Snapshot:
        reference, printed = self._assignment.reference, StringIO()
        place, on = self._defined_at(reference), f" on {show_object(thaw(arguments))}"

        def call(*given: object) -> object:
            value = reference(*given)
            return (given, printed.getvalue()) if shape.changes else value

        try:
            with unobserved(), redirect_stdout(printed if shape.prints else sys.stdout):
                answer = snapshot(call_as_student(call, arguments))
        except BaseException as error:  # A teacher's `sys.exit()` is a mistake like any other.
            name, mistake = type(error).__name__, located(error, "The reference", *place, on=on)
            is_ordinary = isinstance(error, Exception) and not isinstance(error, BundleError)
            if not (is_ordinary and can_be_expected(name, self._files)):
                raise mistake from error
            self._first_raised = self._first_raised or mistake
            return raised(name)
        if problem := not_an_answer(shape, answer):
            raise BundleError(f"The reference's answer{on} holds {problem}", *place)
        return answer

    def _require_arity(self, arguments: Snapshot, place: tuple[str, int] | None = None) -> None:
        reference = self._assignment.reference
        if self._shaping.driver:
            self._shaping.driver.require_arity(arguments)
        elif self._assignment._script and not is_one_text(thaw(arguments)):
            problem = f"{show(arguments)} is not the text of a script's input. Give one string."
            raise BundleError(problem, *(place or self._written_at(arguments)))
        elif callable(reference) and not accepts(reference, len(thaw(arguments))):
            place = place or self._written_at(arguments)
            require_arity(reference, "reference", arguments, *place)

    def _as_tuple(self, arguments: object, arity: int) -> object:
        """A list stands for a tuple, unless its length shows that it is one forgotten argument."""
        if self._assignment._script:
            return arguments if isinstance(arguments, tuple) else (arguments,)
        if not isinstance(arguments, list):
            return arguments
        reference, count = self._assignment.reference, len(arguments)
        fits = accepts(reference, count) if callable(reference) else count == arity
        return tuple(arguments) if fits else arguments

    def _is_too_small(self, rung: tuple[int, Snapshot]) -> bool:
        if rung[0] <= TINY_RUNG:
            try:
                with unobserved(), redirect_stdout(StringIO()):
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
        find = partial(option_line, self._files[self._file], near=self._line)
        for option in ("tests", "inputs"):
            if arguments in (calls := getattr(self._assignment, f"_{option}")):
                return self._file, find(option, calls.index(arguments)) or self._line
        declared = next(d for d in DECLARED if arguments in (d.inputs or ()))
        return relative_path(declared.file), declared.line
