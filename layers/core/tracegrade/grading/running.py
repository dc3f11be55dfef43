"""One request for a submission, and a second try if a top-level statement kills the first."""

from dataclasses import replace
from typing import Final, NamedTuple

from tracegrade.bundle.prepared import Exercise
from tracegrade.bundle.reference_faults import prelude_fault
from tracegrade.model.protocol import Failure, Reply, Request, Runner
from tracegrade.sandbox.host.asking import ask

# A top-level statement can end the whole process in these ways. It gets one run without it.
_FATAL: Final = frozenset({"crash", "memory", "time"})


class Served(NamedTuple):
    request: Request
    """As it was served in the end. Later requests skip the same `fatal_line`."""
    reply: Reply
    fatal: tuple[Failure, ...] = ()
    """The statement that this run had to skip, if it found one."""


def run_program(request: Request, bundle: Exercise, runner: Runner) -> Served:
    reply = ask(runner, request)
    failure = reply.failure
    if failure and failure.kind == "prelude":
        raise prelude_fault(failure, bundle.files)
    if failure and failure.kind in _FATAL and failure.line and not request.fatal_line:
        again = run_program(replace(request, fatal_line=failure.line), bundle, runner)
        return again._replace(fatal=(failure,))
    return Served(request, reply)
