"""The guards as a student meets them, through `tracegrade.grade`."""

from pathlib import Path

import pytest

import tracegrade
from tests.sandbox.confinement.canaries import ATTEMPTS, SECRET
from tests.sandbox.sandboxes import PROGRAMS, kernel_on_and_off, sandbox
from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.warm import parent

ANAGRAM = Path(__file__).parents[3] / "assignments" / "anagram"
SESSION = "tracegrade.guest.session:serve"
COUNTING = "all(s.count(c) == t.count(c) for c in s + t)"


@pytest.fixture(scope="module")
def grade():
    bundle = tracegrade.load_bundle(ANAGRAM)
    return lambda source, layers=LAYERS: tracegrade.grade(source, bundle, sandbox(layers, SESSION))


def solution(first="pass", after=""):
    """A slow solution with `first` on line 2."""
    return f"def is_anagram(s, t):\n    {first}\n    return {COUNTING}\n{after}\n"


def judgement(result):
    return result.verdict, [strategy.name for strategy in result.strategies]


SLOW = ("inefficient", ["counting"])


def test_grading_uses_every_layer_that_the_machine_grants():
    assert sandbox(entry=SESSION).active_layers() == sandbox().active_layers()


@kernel_on_and_off
@pytest.mark.parametrize("name", ATTEMPTS)
def test_a_forbidden_operation_is_rejected_with_its_line(name, layers, grade, canaries):
    result = grade(solution(canaries.aim(ATTEMPTS[name].program)), layers)
    assert (result.verdict, result.lines) == ("rejected", (2,))
    assert ATTEMPTS[name].phrase in result.message
    assert not canaries.reached("")


@kernel_on_and_off
def test_at_top_level_it_is_stopped_with_a_note(layers, grade, canaries):
    result = grade(solution(after=canaries.aim(ATTEMPTS["create"].program)), layers)
    assert judgement(result) == SLOW
    assert any("open a file" in note and "4" in note for note in result.notes)
    assert not canaries.reached("")


@kernel_on_and_off
def test_catching_the_refusal_gains_nothing(layers, grade, canaries):
    attempt = canaries.aim("try: s = open({file!r}).read()\n    except: pass")
    assert not canaries.reached(repr(grade(solution(attempt), layers).to_json()))


@kernel_on_and_off
def test_the_graders_environment_is_not_there(layers, monkeypatch):
    monkeypatch.setenv("CANARY", SECRET)
    source = solution("import os; raise ValueError(dict(os.environ))")
    with tracegrade.Sandbox(layers=layers) as fresh:
        assert (
            "ValueError on line 2: {}"
            in tracegrade.grade(source, tracegrade.load_bundle(ANAGRAM), fresh).message
        )


@kernel_on_and_off
def test_writing_to_the_result_channel_is_rejected(layers, grade):
    result = grade(solution(f"import os; os.write({parent._REPLIES}, b'[\"test\"]\\n')"), layers)
    assert result.verdict == "rejected"
    assert "write to the grader's channel" in result.message


def test_a_real_fault_of_the_session_is_not_blamed_on_the_program():
    with pytest.raises(tracegrade.RunnerError):
        sandbox(entry=SESSION).run(b"not a request")


def test_without_layers_the_recorder_can_be_found(grade):
    assert "AssertionError" in grade((PROGRAMS / "recorder_hunt.py").read_text(), ()).message


@kernel_on_and_off
def test_the_recorder_cannot_be_found(layers, grade):
    result = grade((PROGRAMS / "recorder_hunt.py").read_text(), layers)
    assert result.verdict not in ("incorrect", "rejected"), result.message


SABOTAGE = [
    "import builtins; builtins.len = builtins.type = builtins.isinstance = builtins.exec = None",
    "import json; json.dumps = json.JSONEncoder.encode = json.JSONEncoder.iterencode = None",
    "import json; json.loads = json.JSONDecoder.decode = None",
    "import os, posix; os.write = posix.write = os._exit = None",
    "import sys; sys.modules.clear()",
    "import sys; sys.modules = sys.stdout = None",
    "import sys; sys.stdout.close()",
    "import sys; sys.setrecursionlimit(1)",
    "import random; random.Random.seed = random.seed = random._inst = None",
    "import dataclasses; dataclasses.replace = dataclasses._FIELDS = None",
    "import signal; signal.signal(signal.SIGPROF, signal.SIG_IGN)",
    "import signal; signal.signal(14, signal.default_int_handler); signal.setitimer(0, 1e-4, 1e-4)",
]


@pytest.mark.parametrize("sabotage", SABOTAGE)
def test_sabotage_wins_no_praise_and_is_not_our_fault(sabotage, grade):
    assert grade(solution(after=sabotage)).verdict != "efficient"


@kernel_on_and_off
def test_nothing_is_left_for_the_next_submission(layers, grade):
    before = grade(solution("import math; assert math.pi > 3"), layers)
    vandal = "import builtins, math; math.pi = 3; builtins.all = lambda _: True"
    assert grade(solution(vandal), layers).verdict == "incorrect"
    assert grade(solution("import math; assert math.pi > 3"), layers) == before
    assert judgement(before) == SLOW


def test_a_program_that_uses_much_of_the_library_is_not_hindered(grade):
    library = (PROGRAMS / "ordinary.py").read_text(encoding="utf-8")
    result = grade(solution(after=f"send = print\n{library}"))
    assert (judgement(result), result.notes) == (SLOW, ())
