"""Running a bundle's own code to get a Definition. This happens only in `worker`."""

import importlib.util
import random
import sys
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType

from tracegrade.authoring.assignment import Assignment
from tracegrade.authoring.language import Declaration
from tracegrade.authoring.spec_runs import (
    STUDENT_SEED,
    call_as_student,
    current_run,
    explore,
    relative_path,
)
from tracegrade.authoring.validation import require_arity
from tracegrade.bundle.definition import Definition, WrittenSpec
from tracegrade.bundle.evaluation.blaming import blaming, located
from tracegrade.bundle.evaluation.case_files import read_cases
from tracegrade.bundle.evaluation.declarations import declared_specs
from tracegrade.bundle.evaluation.expected_answers import Answers
from tracegrade.bundle.evaluation.shaping import Shaping
from tracegrade.bundle.files import ASSIGNMENT, spec_files
from tracegrade.bundle.linker import link
from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import show
from tracegrade.model.values import Snapshot, snapshot, thaw


def evaluate(files: Mapping[str, bytes]) -> Definition:
    """The Definition for `files`, which must have been written to the current directory."""
    sys.set_int_max_str_digits(0)  # As for students' programs.
    # A folder with no __init__.py would lose to any other `specs` on the path.
    sys.modules["specs"] = ModuleType("specs")
    sys.modules["specs"].__path__ = [str(Path("specs").absolute())]
    assignment = _find_assignment(_import(ASSIGNMENT))
    for file in spec_files(files):
        _import(file)
    declarations = declared_specs()
    place = relative_path(assignment._place[0]) or ASSIGNMENT, assignment._place[1]
    own_inputs = [arguments for d in declarations for arguments in d.inputs or ()]
    inputs = list(dict.fromkeys([*assignment._inputs, *own_inputs]))
    with blaming("This assignment", *place):
        cases = [] if assignment._cases is None else read_cases(assignment._cases, files)
        tests = [snapshot((text,)) for text, _ in cases] or list(assignment._tests)
        shaping = Shaping(assignment, files, tests)
    answers = Answers(assignment, files, shaping)
    shape, judge, answered = answers.cases([*tests, *inputs])
    specs = tuple(_spec(d, assignment._inputs, inputs) for d in declarations)
    return Definition(
        shape=shape,
        driver_file=shaping.driver.file if shaping.driver else "",
        prelude=assignment.prelude,
        forbidden=assignment.forbidden,
        judge=judge,
        case_files=tuple(written for _, written in cases),
        tests=answered[: len(tests)],
        inputs=answered[len(tests) :],
        worst_cases=answers.worst_cases(len(thaw(tests[0]))),
        max_size=assignment._max_size,
        judge_memory=assignment._judge_memory,
        points=assignment._points,
        specs=specs,
        reference=shaping.reference or link(assignment.reference, assignment.function),
    )


def _import(file: str) -> ModuleType:
    name = file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    if relative_path(getattr(sys.modules.get(name), "__file__", None) or "") == file:
        return sys.modules[name]
    spec = importlib.util.spec_from_file_location(name, Path(file).absolute())
    assert spec and spec.loader
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    random.seed(STUDENT_SEED)  # Tests that are drawn at random must be the same at every load.
    with blaming("This file", file, 1):
        spec.loader.exec_module(module)
    return module


def _find_assignment(module: ModuleType) -> Assignment:
    assignment = getattr(module, "assignment", None)
    if not isinstance(assignment, Assignment):
        misnamed = [value for value in vars(module).values() if isinstance(value, Assignment)]
        raise BundleError(
            "This file must set the name `assignment`. Write "
            "`assignment = Assignment(function=..., reference=..., tests=[...])`.",
            ASSIGNMENT,
            misnamed[0]._place[1] if misnamed else 1,
        )
    return assignment


def _spec(
    declared: Declaration, default: tuple[Snapshot, ...], inputs: list[Snapshot]
) -> WrittenSpec:
    name, file, line = declared.name, relative_path(declared.file), declared.line
    own = tuple(dict.fromkeys(default if declared.inputs is None else declared.inputs))
    if not own:
        raise BundleError(
            f"The spec {name} has no inputs to be traced on. Give a few small worst cases as "
            "inputs=[(...), ...], to Assignment or to this spec's decorator.",
            file,
            line,
        )
    for arguments in own:
        require_arity(declared.function, name, arguments, file, line)

    def call(arguments: Snapshot) -> None:
        try:
            call_as_student(declared.function, arguments)
        except BaseException as error:
            choices = ", ".join(f"{k}={v}" for k, v in current_run(name).choices.items())
            on = f" on {show(arguments)}" + (f" with {choices}" if choices else "")
            raise located(error, f"The spec {name}", file, line, on=on) from error

    with blaming(f"The spec {name}", file, line):
        patterns = explore(call, own, full=declared.efficient)
    indexes = tuple(map(inputs.index, own))
    return WrittenSpec(
        name,
        declared.efficient,
        declared.feedback,
        declared.growth,
        file,
        line,
        indexes,
        patterns,
        declared.unless,
    )
