"""A sandbox entry that warms up as the session does, and then does nothing."""

from tracegrade.guest.session import warm_up as warm_up


def serve(request: bytes, send: object) -> None:
    pass
