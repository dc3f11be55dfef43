"""Why a program could not be called."""

from tracegrade.grading.evidence import Evidence
from tracegrade.grading.feedback import failures
from tracegrade.model.protocol import Failure


def root_cause(failure: Failure, evidence: Evidence) -> Failure:
    """A `def` can be there but not finish, as under a decorator that is not available."""
    if failure.kind == "missing" and evidence.function_line and evidence.stopped:
        packages = (stopped for stopped in evidence.stopped if stopped.kind == "package")
        return next(packages, evidence.stopped[0])
    return failure


def describe_refusal(failure: Failure, evidence: Evidence) -> tuple[str, int]:
    """The message, and the line that it is about."""
    bundle, submission, line = evidence.bundle, evidence.submission, evidence.function_line
    if failure.kind == "missing":
        # What else it defines may be another exercise's, or something else that is asked for.
        alone = not bundle.part and len(bundle.shape.names) == 1
        message = failures.missing_message(
            failure.name, failure.detail.split(), bundle.shape, alone
        )
    elif failure.kind == "parameters":
        place = submission.where(line) if line else ""
        message = failures.parameters_message(
            bundle.function, failure.detail, bundle.arities, place
        )
    else:
        message = failures.failure_message("Your program", failure, submission, bundle.shape)
        return message, failure.line
    return message, failure.line or line
