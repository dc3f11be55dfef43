"""The way in which one program fails, put so that the programs of a class can be compared."""

import re
from dataclasses import dataclass, replace
from typing import Final, Literal

from tracegrade.bundle.homework import blaming_part, exercises_of
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.grading.deciding import decide
from tracegrade.grading.evidence import BadCall, Evidence, Refusal, Unreadable
from tracegrade.grading.examining import Handin, examine_file
from tracegrade.grading.feedback.refusals import root_cause
from tracegrade.model.protocol import Failure
from tracegrade.model.showing import show
from tracegrade.model.values import raised_names, thaw
from tracegrade.submission.lexing import code_only
from tracegrade.syntax.definitions import is_among, names_a_class
from tracegrade.teaching.check.leniencies import strictest_accepting
from tracegrade.teaching.check.supplied_names import is_standard, unimported

Kind = Literal[
    "none",  # It is correct.
    "unreadable",  # subject: why
    "name",  # subject: what it does not define. names: what it does
    "parameters",  # subject: those that it has
    "import",  # subject: a name of the standard library. names: all that it does not import
    "undefined",  # subject: any other name that it uses, and does not define
    "package",  # subject: the module
    "form",  # Its answer has the right items. subject: a comparison that would accept it
    "ladder",  # It passes the tests, and fails on a worst case. subject: the name of that
    "fuel",  # It ran out of fuel on a test, though not in a `while` that may never end.
    "answer",  # subject: what it did on a test, as a verb and its object
    "other",
]

_UNDEFINED: Final = re.compile(r"name '(\w+)' is not defined$")
_NO_METHOD: Final = re.compile(r"'\w+' object has no attribute '(\w+)'")
_DEFINITION: Final = re.compile(r"\b(?:def|class)[ \t]+(\w+)")
_WRAPPER: Final = "Solution"


@dataclass(frozen=True)
class Symptom:
    """All that is kept of a program. The evidence of a whole class would not fit in memory."""

    kind: Kind
    subject: str = ""
    names: frozenset[str] = frozenset()
    test: int = -1
    """The index of the failed call among the tests and inputs, or their number if it passed all."""
    size: int = 0
    """The `n` of the failed call, if it is a worst case."""
    driver_line: int = 0
    file: str = ""
    defines: frozenset[str] = frozenset()
    """The names of its functions, methods and classes, at any depth."""


def symptoms_of(file: Handin, bundle: Bundle) -> tuple[Symptom, ...]:
    """One for each exercise. The program runs just as it does when it is graded."""
    symptoms = []
    for exercise in exercises_of(bundle):
        with blaming_part(exercise.part, bundle.files):
            # Examples have no say in a verdict, and need not run again.
            evidence = examine_file(file, replace(exercise, folders=()))
        symptoms.append(replace(_symptom(evidence), file=evidence.file, defines=_defined(evidence)))
    return tuple(symptoms)


def _defined(evidence: Evidence) -> frozenset[str]:
    return frozenset(_DEFINITION.findall(code_only(evidence.submission.source)))


def _symptom(evidence: Evidence) -> Symptom:
    bundle, flaw = evidence.bundle, decide(evidence).flaw
    cases = (*bundle.tests, *bundle.inputs)
    if flaw is None:
        return Symptom("none", test=len(cases))
    if isinstance(flaw, Unreadable):
        return Symptom("unreadable", flaw.message.partition(". ")[0].rstrip("."))
    if isinstance(flaw, Refusal):
        return _lack(root_cause(flaw.failure, evidence), evidence) or Symptom("other")
    failure = flaw.outcome.failure
    symptom = _lack(failure, evidence) if failure else _other_form(flaw, bundle)
    test = len(cases) if flaw.size else cases.index(flaw.case)
    return replace(symptom or _wrong_call(flaw, bundle), test=test, size=flaw.size)


def _lack(failure: Failure, evidence: Evidence) -> Symptom | None:
    """Something that the program needs, or that the bundle asks of it, is not there."""
    if failure.kind == "missing":
        found = frozenset(name.rpartition(".")[2] for name in failure.detail.split())
        # Its own part is there, and no class stands in for that of the nodes which it is given.
        has_its_part = any(
            is_among(name, _defined(evidence)) for name in evidence.bundle.shape.names
        )
        if has_its_part and names_a_class(failure.name) and found <= {_WRAPPER}:
            return Symptom("undefined", failure.name)
        return Symptom("name", failure.name, found, driver_line=failure.driver_line)
    if failure.kind == "driver" and (method := _NO_METHOD.match(failure.detail)):
        methods = frozenset(name for name in _defined(evidence) if name[0].islower())
        return Symptom("name", method[1], methods, driver_line=failure.driver_line)
    if failure.kind == "parameters":
        return Symptom("parameters", failure.detail)
    if failure.kind == "package":
        return Symptom("package", failure.name)
    if failure.name == "NameError" and (name := _UNDEFINED.match(failure.detail)):
        if is_standard(name[1]):
            names = frozenset({name[1], *unimported(evidence.submission.source)})
            return Symptom("import", name[1], names)
        return Symptom("undefined", name[1])
    return None


def _other_form(bad: BadCall, bundle: Exercise) -> Symptom | None:
    if raised_names(bad.case.expected):
        return None
    ours, theirs = thaw(bad.case.expected), thaw(bad.outcome.value)
    leniency = strictest_accepting(ours, theirs, is_text=bundle.shape.answers_in_print)
    return Symptom("form", leniency.source) if leniency else None


def _wrong_call(bad: BadCall, bundle: Exercise) -> Symptom:
    failure = bad.outcome.failure
    if bad.size:
        pairs = zip(bundle.worst_cases, bundle.baselines, strict=True)
        made_it = (case for case, its in pairs if its.inputs.get(bad.size) == bad.case.arguments)
        return Symptom("ladder", next(made_it).name)
    if failure is None:
        return Symptom("answer", f"give {show(bad.outcome.value)}")
    if failure.kind == "budget" and failure.name != "while":
        return Symptom("fuel")
    if failure.kind == "exception":
        return Symptom("answer", f"raise {failure.name}")
    return Symptom("other")
