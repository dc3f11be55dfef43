"""Having a request served to its end, by as many processes as that takes.

A script that builds a large table does so in every call, and one process has time for only a few.
So the guest pauses between two calls, and the rest go to a fresh one. The results are the same
wherever the pauses fall, unless the processes run out.
"""

from dataclasses import replace
from typing import Final

from tracegrade.model.protocol import Failure, Outcome, Reply, Request, Runner, encode_request
from tracegrade.sandbox.host.replies import read_reply

# Each process may take ten seconds, and a whole grade must end within the grader's reserve.
PROCESSES_FOR_TESTS: Final = 8
PROCESSES_FOR_A_LADDER: Final = 2


def ask(runner: Runner, request: Request) -> Reply:
    reply = _ask_once(runner, request)
    for _ in range(1, PROCESSES_FOR_TESTS if request.tests else PROCESSES_FOR_A_LADDER):
        if reply.paused:
            reply = _joined(reply, _ask_once(runner, _rest(request, reply)))
    return _given_up(request, reply) if reply.paused else reply


def _ask_once(runner: Runner, request: Request) -> Reply:
    return read_reply(runner.run(encode_request(request)), request)


def _rest(request: Request, reply: Reply) -> Request:
    return replace(
        request,
        tests=request.tests[len(reply.tests) :],
        inputs=request.inputs[len(reply.inputs) :],
        ladder=request.ladder[len(reply.measurements) :],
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


def _given_up(request: Request, reply: Reply) -> Reply:
    """A ladder may end anywhere, but a test that was never made has not been passed."""
    late = Outcome(failure=Failure("time"))
    if len(reply.tests) < len(request.tests):
        return replace(reply, tests=(*reply.tests, late))
    if len(reply.inputs) < len(request.inputs):
        return replace(reply, inputs=(*reply.inputs, late))
    return reply
