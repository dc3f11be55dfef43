"""Running one submission on a bundle's calls, and stopping at the first thing that is wrong."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from tracegrade.bundle.definition import Bundle, Case
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.grading.answers import is_right
from tracegrade.grading.feedback import failures
from tracegrade.growth import Baseline
from tracegrade.growth.baseline import Ladder
from tracegrade.model.exceptions import BundleError
from tracegrade.model.protocol import (
    Failure,
    Measurement,
    Outcome,
    Reply,
    Request,
    Runner,
    encode_request,
)
from tracegrade.model.result import Verdict
from tracegrade.model.showing import show_call
from tracegrade.model.values import TOO_LARGE, thaw
from tracegrade.model.wire import encode
from tracegrade.sandbox.host.replies import read_reply
from tracegrade.submission import Submission

# On a large input these only end the measuring: a slow program is not a wrong one.
_LIMITS = frozenset({"budget", "printing", "recursion", "memory", "time"})
# A top-level statement can end the whole process in these ways. It gets one run without it.
_FATAL = frozenset({"crash", "memory", "time"})

_STALE = (
    "{} is right as the first call, but not after other calls. Your program keeps something "
    "between calls, probably in a global variable or a default argument such as `memo={{}}`. "
    "Create it afresh for each call."
)

_requests: WeakKeyDictionary[Bundle, Request] = WeakKeyDictionary()


class NotPassed(Exception):
    """The program is rejected or incorrect."""

    def __init__(self, verdict: Verdict, message: str, line: int) -> None:
        self.verdict = verdict
        self.message = message
        self.line = line


class Examination:
    """Raises NotPassed at a fault. The runner is sent arguments, and never answers."""

    def __init__(
        self, submission: Submission, bundle: Bundle, runner: Runner, baseline: Baseline | None
    ) -> None:
        self._stopped: list[Failure] = []
        self._stale: list[str] = []
        self._submission = submission
        self._bundle = bundle
        self._runner = runner
        self._baseline = baseline
        self._request = replace(_request_for(bundle), source=submission.source)
        self._function_line = 0

    @property
    def notes(self) -> list[str]:
        stopped = failures.stopped_notes(self._stopped, self._submission)
        return [*self._submission.notes, *stopped, *self._stale]

    def trace(self) -> Reply:
        """Only the traced calls, whatever their answers."""
        return self._ask(replace(self._request, tests=()))

    def first(self) -> Reply:
        request, baseline = self._request, self._baseline
        if baseline:
            request = replace(request, ladder=baseline.ladder, ladder_fuel=baseline.fuel)
        reply = self._ask(request)
        self._function_line = reply.function_line
        self._stopped += reply.stopped
        self._check_cases(self._bundle.tests, reply.tests)
        for case, outcome in zip(self._bundle.inputs, reply.inputs, strict=False):
            if not (outcome.failure and outcome.failure.kind == "budget"):
                self._check(case, outcome)
        if reply.failure:
            raise self._refusal(reply.failure)
        self._check_sizes(reply.measurements)
        for case, outcome in zip(self._bundle.tests, reply.repeated, strict=False):
            if outcome.failure or not is_right(case.expected, outcome.value, self._bundle):
                self._stale = [_STALE.format(show_call(self._bundle.function, case.arguments))]
                break
        return reply

    def require_finished(self, reply: Reply) -> None:
        """Unless the program is known to be slow, an input that it did not finish is a fault."""
        self._check_cases(self._bundle.inputs, reply.inputs)

    def remeasure(self, ladder: Ladder, fuel: int) -> tuple[Measurement, ...]:
        request = replace(self._request, tests=(), inputs=(), ladder=ladder, ladder_fuel=fuel)
        measurements = self._ask(request).measurements
        self._check_sizes(measurements)
        return measurements

    def _ask(self, request: Request) -> Reply:
        reply = read_reply(self._runner.run(encode_request(request)), request)
        failure = reply.failure
        if failure and failure.kind == "prelude":
            raise BundleError(
                f"The prelude fails ({failure.name}: {failure.detail}). It runs in the sandbox, "
                "so it can use only the standard library.",
                ASSIGNMENT,
                option_line(self._bundle.files[ASSIGNMENT], "prelude"),
            )
        if not failure or failure.kind not in _FATAL or not failure.line or request.fatal_line:
            return reply
        self._stopped.append(failure)
        self._request = replace(self._request, fatal_line=failure.line)
        return self._ask(replace(request, fatal_line=failure.line))

    def _check_cases(self, cases: Sequence[Case], outcomes: Sequence[Outcome]) -> None:
        for case, outcome in zip(cases, outcomes, strict=False):
            self._check(case, outcome)

    def _check_sizes(self, measurements: Iterable[Measurement]) -> None:
        for measurement in measurements:
            assert self._baseline
            n, outcome = measurement.n, measurement.outcome
            expected = self._baseline.expected[n]
            if expected != TOO_LARGE and not (outcome.failure and outcome.failure.kind in _LIMITS):
                arguments = dict(self._bundle.ladder)[n]
                context = f"Your program passes the small tests, but not one of size {n:,}: "
                self._check(Case(arguments, expected), outcome, context)

    def _check(self, case: Case, outcome: Outcome, context: str = "") -> None:
        failure = outcome.failure
        if not failure and is_right(case.expected, outcome.value, self._bundle):
            return
        if failure and failure.kind in failures.REJECTING:
            raise self._refusal(failure)
        call = context + show_call(self._bundle.function, case.arguments)
        if failure:
            message = failures.failure_message(call, failure, self._submission)
            raise NotPassed("incorrect", message, failure.line or self._function_line)
        message = failures.wrong_answer_message(call, case.expected, outcome)
        raise NotPassed("incorrect", message, self._function_line)

    def _refusal(self, failure: Failure) -> NotPassed:
        function, line, stopped = self._bundle.function, self._function_line, self._stopped
        if failure.kind == "missing" and line and stopped:
            # Its `def` is there but did not finish, as under a decorator that is not available.
            failure = next((s for s in stopped if s.kind == "package"), stopped[0])
        if failure.kind == "missing":
            message = failures.missing_message(function, failure.detail.split())
        elif failure.kind == "parameters":
            count = len(thaw(self._bundle.tests[0].arguments))
            place = self._submission.where(line) if line else ""
            message = failures.parameters_message(function, failure.detail, count, place)
        else:
            message = failures.failure_message("Your program", failure, self._submission)
        self._stopped = [other for other in stopped if other != failure]
        is_about_the_def = failure.kind in ("missing", "parameters")
        return NotPassed("rejected", message, failure.line or (line if is_about_the_def else 0))


def _request_for(bundle: Bundle) -> Request:
    if bundle not in _requests:
        _requests[bundle] = Request(
            source="",
            function=bundle.function,
            prelude=bundle.prelude,
            forbidden=bundle.forbidden,
            tests=tuple(encode(case.arguments) for case in bundle.tests),
            inputs=tuple(encode(case.arguments) for case in bundle.inputs),
        )
    return _requests[bundle]
