"""Having a request served to its end, by as many processes as that takes.

A script that builds a large table does so in every call, and one process has time for only a few.
So the guest pauses between two calls, and the rest go to a fresh one. The results are the same
wherever the pauses fall, unless the processes run out.
"""

from dataclasses import replace
from typing import Final

from tracegrade.model.protocol import HEAVY_FUEL, Reply, Request, Runner, encode_request
from tracegrade.sandbox.host.replies import read_reply

# Each process may take ten seconds, and a whole grade must end within the grader's reserve.
PROCESSES_FOR_TESTS: Final = 8
PROCESSES_FOR_A_LADDER: Final = 2


def ask(runner: Runner, request: Request) -> Reply:
    """The reply is still `paused` if the processes ran out, or if a test has failed by then."""
    reply = ask_once(runner, request)
    for _ in range(1, PROCESSES_FOR_TESTS if request.tests else PROCESSES_FOR_A_LADDER):
        has_failed = any(test.failure for test in reply.tests) and not request.shape.raises
        if reply.paused and not has_failed:
            reply = _joined(reply, ask_once(runner, _rest(request, reply)))
    return reply


def ask_once(runner: Runner, request: Request) -> Reply:
    return read_reply(runner.run(encode_request(request)), request)


def _rest(request: Request, reply: Reply) -> Request:
    return replace(
        request,
        tests=request.tests[len(reply.tests) :],
        inputs=request.inputs[len(reply.inputs) :],
        ladder=request.ladder[len(reply.measurements) :],
        heavy=any(outcome.fuel >= HEAVY_FUEL for outcome in reply.tests),
        climbed=tuple((rung.n, rung.outcome.fuel) for rung in reply.measurements),
    )


def _joined(first: Reply, rest: Reply) -> Reply:
    return replace(
        first,
        failure=rest.failure,
        tests=first.tests + rest.tests,
        inputs=first.inputs + rest.inputs,
        recording=rest.recording if rest.inputs else first.recording,
        measurements=first.measurements + rest.measurements,
        paused=rest.paused,
    )
