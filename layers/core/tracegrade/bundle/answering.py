"""Running a reference that is a file, by the same path as a student's, for the expected answers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tracegrade.bundle.definition import Case, Definition
from tracegrade.bundle.expectations import (
    can_be_expected,
    expectations,
    is_raised_on_purpose,
    not_an_answer,
    require_acceptance,
)
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.reference_faults import reference_fault
from tracegrade.model.exceptions import BundleError
from tracegrade.model.printed import first_difference
from tracegrade.model.protocol import Outcome, Reply
from tracegrade.model.shapes import Shape
from tracegrade.model.showing import show
from tracegrade.model.values import Snapshot, raised, raised_names, thaw
from tracegrade.model.wire import encode
from tracegrade.sandbox.host.asking import ask
from tracegrade.sandbox.host.runner import default_sandbox


def answered(definition: Definition, files: Mapping[str, bytes]) -> Definition:
    """The definition with its expected answers. Raises BundleError."""
    calls = [case.arguments for case in (*definition.tests, *definition.inputs)]
    request = replace(definition.reference_request(), tests=tuple(map(encode, calls)))
    fuels: list[int] = []

    def answering(shape: Shape) -> list[Snapshot]:
        reply = ask(default_sandbox(), replace(request, shape=shape))
        fuels[:] = [outcome.fuel for outcome in reply.tests]
        return _answers(definition, files, calls, reply)

    place = definition.driver_file or definition.reference.file, 0
    shape, changed, answers = expectations(definition.shape, calls, answering, place)
    cases = tuple(map(Case, calls, answers, fuels))
    count = len(definition.tests)
    definition = replace(
        definition,
        shape=shape,
        judge=replace(definition.judge, changed=changed),
        tests=cases[:count],
        inputs=cases[count:],
    )
    for case in cases:
        _require_acceptance(definition, files, case)
    _check_answer_files(definition)
    return definition


def _answers(
    definition: Definition, files: Mapping[str, bytes], calls: Sequence[Snapshot], reply: Reply
) -> list[Snapshot]:
    answers = [
        _answer(definition, files, reply, f" on {_name(definition, index, calls[index])}", outcome)
        for index, outcome in enumerate(reply.tests)
    ]
    if reply.failure:
        raise reference_fault(definition, files, reply.failure, reply.stopped, "")
    if len(answers) < len(calls):
        raise BundleError(
            f"There was time for the reference to answer only {len(answers)} of the {len(calls)} "
            "tests and inputs. Use fewer, or make the work that it does for each one smaller.",
            definition.reference.file,
        )
    if all(map(raised_names, answers)) and (failure := reply.tests[0].failure):
        raise reference_fault(definition, files, failure, reply.stopped, " on every test")
    return answers


def _answer(
    definition: Definition, files: Mapping[str, bytes], reply: Reply, on: str, outcome: Outcome
) -> Snapshot:
    if failure := outcome.failure:
        is_expected = is_raised_on_purpose if failure.driver_line else can_be_expected
        if failure.kind != "exception" or not is_expected(failure.name, files):
            raise reference_fault(definition, files, failure, reply.stopped, on)
        return raised(failure.name)
    if problem := not_an_answer(definition.shape, outcome.value):
        who = "driver" if definition.driver_file else "reference"
        file = definition.driver_file or definition.reference.file
        raise BundleError(f"The {who}'s answer{on} holds {problem}", file)
    return outcome.value


def _name(definition: Definition, index: int, arguments: Snapshot) -> str:
    if index < len(definition.case_files):
        return definition.case_files[index].input_file
    return show(arguments) if thaw(arguments) else "a test with no arguments"


def _require_acceptance(definition: Definition, files: Mapping[str, bytes], case: Case) -> None:
    judge = definition.judge
    try:
        require_acceptance(judge, definition.shape, case.arguments, case.expected)
    except Exception as error:
        problem = (
            error.problem
            if isinstance(error, BundleError)
            else f"{judge.option} raised {type(error).__name__} on the answer "
            f"{show(case.expected)}: {error}."
        )
        line = option_line(files[ASSIGNMENT], judge.option)
        raise BundleError(problem, ASSIGNMENT, line) from error


def _check_answer_files(definition: Definition) -> None:
    for case, written in zip(definition.tests, definition.case_files, strict=False):
        if not written.answer_file:
            continue
        try:
            judge, shape = definition.judge, definition.shape
            agrees = judge.accepts(shape, case.arguments, written.answer, case.expected)
        except Exception:  # The teacher's function, on a file that is not of the right form.
            agrees = False
        if not agrees:
            printed = case.expected if isinstance(case.expected, str) else ""
            found = first_difference(written.answer, printed)
            detail = found and (
                f": it prints {found.actual or 'nothing more'} where this file has "
                f"{found.expected or 'nothing more'}"
            )
            raise BundleError(
                f"The reference disagrees with this answer to {written.input_file}{detail or ''}. "
                "Correct one of them, or add compare= or check= if both are right.",
                written.answer_file,
                found.expected_line if found else 0,
            )
