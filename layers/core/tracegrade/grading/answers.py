"""Whether a program's answers are the reference's."""

from tracegrade import debugging
from tracegrade.bundle.definition import Case
from tracegrade.bundle.judge import settled
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.evidence import BadCall, Flaw, Refusal
from tracegrade.growth import Baseline
from tracegrade.model.protocol import EXCEPTIONS, LIMITS, Failure, Outcome, Reply
from tracegrade.model.rounding import noise
from tracegrade.model.values import MAX_ITEMS, TOO_LARGE, Snapshot, raised_names, snapshot, thaw


def first_flaw(reply: Reply, bundle: Exercise) -> Flaw | None:
    """In the order of the calls: tests, traced inputs, and then the ladder."""
    for case, outcome in zip(bundle.tests, reply.tests, strict=False):
        if not passes(case, outcome, bundle):
            return BadCall(case, outcome)
    for case, outcome in zip(bundle.inputs, reply.inputs, strict=False):
        if not _is_unfinished(outcome) and not passes(case, outcome, bundle):
            return BadCall(case, outcome)
    if reply.failure:
        return Refusal(reply.failure)
    return first_bad_rung(reply, bundle, bundle.baselines[0]) if bundle.baselines else None


def first_bad_rung(reply: Reply, bundle: Exercise, baseline: Baseline) -> BadCall | None:
    for measurement in reply.measurements:
        n, outcome = measurement.n, measurement.outcome
        case = Case(baseline.inputs[n], baseline.expected[n])
        met_a_limit = outcome.failed_by(LIMITS)
        if case.expected != TOO_LARGE and not met_a_limit and not passes(case, outcome, bundle):
            return BadCall(case, outcome, size=n)
    return None


def first_unfinished(reply: Reply, bundle: Exercise) -> BadCall | None:
    calls = zip(bundle.inputs, reply.inputs, strict=False)
    return next((BadCall(*call) for call in calls if _is_unfinished(call[1])), None)


def first_stale(reply: Reply, bundle: Exercise) -> Case | None:
    calls = zip(bundle.tests, reply.repeated, strict=False)
    return next((case for case, outcome in calls if not passes(case, outcome, bundle)), None)


def mistakes_only(bad: BadCall, bundle: Exercise) -> Snapshot:
    """The wrong answer without the rounding that was let pass, which no hint may point at."""
    expected, actual = bad.case.expected, bad.outcome.value
    if bundle.judge.option or raised_names(expected) or _is_huge(actual):
        return actual
    try:
        margin = _margin(bad.case, bundle)
        return snapshot(settled(bundle.shape, thaw(expected), thaw(actual), margin))
    except (TypeError, ValueError):  # It is not even of the form that the driver gives.
        return actual


def _margin(case: Case, bundle: Exercise) -> float:
    smallest = [b.expected[min(b.expected)] for b in bundle.baselines if b.expected]
    answers = (other.expected for other in (case, *bundle.tests, *bundle.inputs))
    return noise(case.arguments, (*answers, *smallest))


def _is_unfinished(outcome: Outcome) -> bool:
    return outcome.failed_by({"budget"})


def passes(case: Case, outcome: Outcome, bundle: Exercise) -> bool:
    if outcome.failure and not (_is_programs_own(outcome.failure) and raised_names(outcome.value)):
        return False
    if outcome.value == case.expected:
        return True
    if _is_huge(outcome.value):
        return False
    try:
        margin = 0.0 if bundle.judge.option else _margin(case, bundle)
        return bundle.judge.accepts(
            bundle.shape, case.arguments, case.expected, outcome.value, margin
        )
    except Exception:  # It was written for answers of the right shape, and this can be anything.
        debugging.show_traceback("comparing raised, so the answer counts as wrong")
        return False


def _is_programs_own(failure: Failure) -> bool:
    """An inherited method raises with none of the program's code running, but so does the driver
    when it cannot use what it was given."""
    is_misuse = failure.kind == "driver" and failure.name in ("TypeError", "AttributeError")
    return failure.kind in EXCEPTIONS and not is_misuse


def _is_huge(value: Snapshot) -> bool:
    if type(value) is not tuple:
        return False
    if value[0] == "range":
        # A few bytes here, but a teacher's comparison may make a list of it.
        numbers = thaw(value)
        return not isinstance(numbers, range) or bool(numbers[MAX_ITEMS:])
    return value == TOO_LARGE or any(map(_is_huge, value[1:]))
