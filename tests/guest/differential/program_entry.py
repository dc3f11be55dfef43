"""Runs in the sandbox: what each call of a program does, in each mode."""

import builtins
import io
import json
import os
import re
import runpy
import sys
from signal import ITIMER_PROF, SIGPROF, setitimer, signal

from tracegrade.guest.hooks.meter import Stop

_modes = runpy.run_path(os.path.join(os.path.dirname(__file__), "modes.py"))
FUEL = 100_000
# The plain program has no budget. Its calls take microseconds, or never end.
ENDLESS_SECONDS = 0.2


def serve(request, send):
    signal(SIGPROF, _interrupt)
    request = json.loads(request)
    send(json.dumps({mode: _run(mode, **request) for mode in _modes["MODES"]}).encode())


def _interrupt(*_):
    raise Stop


def _run(mode, source, prelude, calls):
    try:
        code, restart = _modes["build"](source, mode)
    except SyntaxError:
        return ["SyntaxError"]
    outcomes = []
    for call in calls:
        namespace = {"__builtins__": builtins, "__name__": "submission"}
        exec(prelude, namespace)
        sys.stdout, sys.stdin = io.StringIO(), io.StringIO()
        restart(FUEL)
        try:
            setitimer(ITIMER_PROF, ENDLESS_SECONDS if mode == "plain" else 0)
            exec(code, namespace)
            outcome = repr(eval(call, namespace))
        except (Stop, MemoryError, RecursionError):
            return [*outcomes, "runs away"]
        except BaseException as error:
            outcome = type(error).__name__
        finally:
            setitimer(ITIMER_PROF, 0)
        outcomes.append(re.sub(r"0x[0-9a-f]+", "", f"{outcome} | {sys.stdout.getvalue()}"))
    return outcomes
