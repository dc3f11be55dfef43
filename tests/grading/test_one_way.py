"""Examining does all the running. Deciding, the wording and a teacher's tools do none."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from tracegrade import Sandbox, grade, load_bundle
from tracegrade.cli import main
from tracegrade.grading.deciding import decide
from tracegrade.grading.examining import examine
from tracegrade.grading.grader import conclude
from tracegrade.growth import Trend
from tracegrade.matching import Match, Planner
from tracegrade.model.protocol import decode_request

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
SLOW = ANAGRAM / "examples/counting/str_count_loop.py"


@cache
def anagram():
    return load_bundle(ANAGRAM)


@cache
def slow_evidence():
    return examine(SLOW.read_bytes(), anagram())


@pytest.fixture
def requests(monkeypatch):
    """All that any sandbox of this process is asked from now on."""
    slow_evidence()
    asked, run = [], Sandbox.run

    def listening(sandbox, request):
        asked.append(decode_request(request))
        return run(sandbox, request)

    monkeypatch.setattr(Sandbox, "run", listening)
    return asked


def test_the_result_follows_from_the_evidence_alone(requests):
    first, second = conclude(slow_evidence()), conclude(slow_evidence())
    assert requests == []
    assert first.result == second.result == grade(SLOW.read_bytes(), anagram())


def test_a_loaded_bundle_has_nothing_left_to_prepare(requests, monkeypatch):
    bundle = load_bundle(ANAGRAM)
    requests.clear()
    monkeypatch.delattr(Planner, "plan")
    assert grade(SLOW.read_bytes(), bundle).strategies[0].name == "counting"
    assert {request.source for request in requests} == {SLOW.read_text()}


@pytest.mark.parametrize("command", ["check", "explain", "inbox", "report"])
def test_a_tool_runs_a_program_just_as_grading_does(command, requests, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bundle = str(ANAGRAM)
    if command in ("inbox", "report"):  # They look into a program that no spec matches.
        Path("assignment.py").write_bytes(anagram().files["assignment.py"])
        bundle = "."
    grade(SLOW.read_bytes(), load_bundle(bundle))
    by_grading = [request for request in requests if request.source == SLOW.read_text()]
    requests.clear()
    assert main([command, bundle] if command == "check" else [command, bundle, str(SLOW)]) == 0
    assert [request for request in requests if request.source == SLOW.read_text()] == by_grading


def fates(matched, trend):
    """The verdict and the specs' fates, had these matched and had growth said this."""
    evidence = slow_evidence()
    counting, tally = (s for s in anagram().specs if s.name in ("counting", "tally"))
    specs = {
        "slow": replace(counting, name="slow", growth="n^2", unless=()),
        "yielding": replace(counting, name="yielding", growth=None, unless=("slow",)),
        "fast": replace(tally, name="fast", unless=()),
    }
    decision = decide(
        replace(
            evidence,
            bundle=replace(anagram(), specs=tuple(specs[name] for name in matched)),
            matches=(Match("match"),) * len(matched),
            assessments=(replace(evidence.assessment, trend=trend),),
        )
    )
    return [decision.verdict, *(ruling.fate for ruling in decision.rulings)]


@pytest.mark.parametrize(
    ("matched", "trend", "expected"),
    [
        ([], Trend(), ["unknown"]),
        ([], Trend("n", False), ["efficient"]),
        ([], Trend("n^2", True), ["inefficient"]),
        (["slow"], Trend(), ["inefficient", "shown"]),
        (["slow"], Trend("n", False), ["efficient", "coincidence"]),
        (["fast"], Trend("n^2", None), ["efficient", "shown"]),
        (["fast"], Trend("n^2", True), ["inefficient", "overruled"]),
        (["fast"], Trend("n", None, unseen=True), ["unknown", "overruled"]),
        (["slow", "fast"], Trend(), ["efficient", "outranked", "shown"]),
        (["slow", "fast"], Trend("n^2", True), ["inefficient", "shown", "overruled"]),
        (["slow", "yielding"], Trend("n^2", True), ["inefficient", "shown", "gave way"]),
        (["slow", "yielding"], Trend("n", False), ["inefficient", "coincidence", "shown"]),
    ],
)
def test_specs_are_weighed_against_growth(matched, trend, expected):
    assert fates(matched, trend) == expected
