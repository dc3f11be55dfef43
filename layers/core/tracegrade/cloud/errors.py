"""What can go wrong in a deployed course, other than AWS's own errors."""

from tracegrade.model.exceptions import RunnerError


class CloudError(Exception):
    """A request that the stack cannot meet. The message says what to do, and holds no source."""


class RunnerFunctionError(CloudError, RunnerError):
    """Unlike other failures of a runner, this never quotes the runner, so it can be logged."""


def check_format(what: str, found: object, supported: int) -> None:
    """Refuses data that a later release wrote, rather than misreading it."""
    if str(found) != str(supported):
        raise CloudError(
            f"{what} has format {str(found)[:20]!r}, and this tracegrade reads format "
            f"{supported}. Upgrade tracegrade."
        )
