"""Keeping one upload's runs within the time that the grader function has."""

import random
import time
from collections.abc import Callable
from typing import Final

from tracegrade.cloud.causes import is_throttling
from tracegrade.cloud.errors import CloudError, RunnerFunctionError
from tracegrade.model.protocol import Runner, Transcript

ALLOWANCE_SECONDS: Final = 200
"""For all of one upload's runs. With a last run and the grader's own work, it fits the timeout."""
RUN_SECONDS: Final = 55
"""No run is begun with less time left: the runner's client may wait for 50 seconds."""
THROTTLED_PAUSES: Final = (0.25, 0.5, 1, 2, 4, 5, 5)
"""The longest pause, in seconds, after each refusal."""


class AllowanceSpent(Exception):
    """The program's own runs took so long that trying again would end the same way."""


class PacedRunner:
    """A runner for one upload."""

    def __init__(self, runner: Runner, seconds_left: Callable[[], float]) -> None:
        self._runner = runner
        self._seconds_left = seconds_left
        self._runs = 0
        self._spent = 0.0
        self._refusal: RunnerFunctionError | None = None

    def run(self, request: bytes) -> Transcript:
        """Waits for a throttled runner only once there are earlier runs to lose.

        Before that, waiting is the queue's job: a grader that waits is paid for, and takes up
        concurrency that the runners need.
        """
        for pause in THROTTLED_PAUSES if self._runs else ():
            try:
                return self._run(request)
            except RunnerFunctionError as error:
                if not is_throttling(error):
                    raise
                self._refusal = error
            time.sleep(random.uniform(pause / 2, pause))
        return self._run(request)

    def _run(self, request: bytes) -> Transcript:
        if self._spent >= ALLOWANCE_SECONDS:
            raise AllowanceSpent
        if self._seconds_left() < RUN_SECONDS:
            # If it has waited for room, this is throttling, and uses up no try.
            raise CloudError("The grader ran out of time.") from self._refusal
        started = time.monotonic()
        transcript = self._runner.run(request)
        self._runs += 1
        self._spent += time.monotonic() - started
        return transcript
