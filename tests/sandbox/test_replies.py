"""Whatever a runner sends, reading it gives a Reply or a RunnerError."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.guest.calling import encoded
from tracegrade import RunnerError, grade, load_bundle
from tracegrade.model.protocol import (
    MAX_HOLDINGS,
    MAX_REPLY_BYTES,
    Request,
    Transcript,
    decode_request,
    encode_request,
)
from tracegrade.model.shapes import Shape
from tracegrade.sandbox.host.replies import read_reply
from tracegrade.sandbox.host.runner import default_sandbox

SOURCE = "def is_anagram(s, t):\n    return [s.count(c) for c in s] == [t.count(c) for c in s]\n"
CALL = encoded("abc", "cab")
REQUEST = Request(SOURCE, Shape("is_anagram"), "", (), (CALL,), (CALL,), ((4, CALL),), 1000)

JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 40)
    | st.integers()
    | st.floats()
    | st.sampled_from(["", "\ud800", "list", "dict", "call", "range", "opaque", "loop", "budget"]),
    lambda parts: st.lists(parts, max_size=4) | st.dictionaries(st.text(max_size=1), parts),
    max_leaves=6,
)


@pytest.fixture(scope="module")
def lines():
    return default_sandbox().run(encode_request(REQUEST)).output.splitlines(keepends=True)


def test_a_request_survives_the_wire():
    assert decode_request(encode_request(REQUEST)) == REQUEST


def test_a_request_of_another_version_is_our_fault():
    with pytest.raises(RunnerError, match="version"):
        default_sandbox().run(encode_request(REQUEST).replace(b'"version": ', b'"version": -'))


def test_a_death_is_blamed_on_the_call_that_was_running(lines):
    def died_after(count):
        return read_reply(Transcript(b"".join(lines[:count]), "crash"), REQUEST)

    assert died_after(0).failure.kind == "crash"
    assert died_after(1).tests[0].failure.kind == "crash"
    assert died_after(2).inputs[0].failure.kind == "crash"
    assert died_after(4).measurements[0].outcome.failure.kind == "crash"


@pytest.mark.parametrize(
    "damage",
    [
        lambda lines: [],
        lambda lines: lines[:2],
        lambda lines: lines[1:],
        lambda lines: lines + lines[-1:],
        lambda lines: [*lines[:-1], lines[-1][:-5]],
        lambda lines: [
            lines[0],
            b'["test",[["list"' + b',["list"' * 99 + b"]" * 100 + b',null,"",0]]\n',
        ],
        lambda lines: [b"[" * 100_000 + b"\n"],
        lambda lines: [b"\xff\n"],
        lambda lines: [b" " * MAX_REPLY_BYTES, *lines],
    ],
)
def test_garbage_is_never_a_reply(damage, lines):
    with pytest.raises(RunnerError):
        read_reply(Transcript(b"".join(damage(lines))), REQUEST)


@pytest.mark.parametrize(
    "holdings",
    [
        [["heap", "xs", 1, 5, False]],
        [["variable", "xs", 1, 0, False]],
        [["variable", "xs", 1, 1 << 60, False]],
        [["variable", None, 1, 5, False]],
        [["variable", "xs", 1, 5, False]] * (MAX_HOLDINGS + 1),
        {},
    ],
)
def test_made_up_holdings_are_refused(holdings, lines):
    rung = json.dumps([*json.loads(lines[-1])[:-1], holdings]).encode() + b"\n"
    with pytest.raises(RunnerError):
        read_reply(Transcript(b"".join([*lines[:-1], rung])), REQUEST)


@given(st.binary(max_size=60), st.sampled_from(["finished", "time", "crash"]))
def test_any_bytes(output, ending):
    try:
        reply = read_reply(Transcript(output, ending), REQUEST)
    except RunnerError:
        return
    assert reply.failure.kind == ending


class Tampering:
    """A runner that replaces one part of each honest reply."""

    def __init__(self, data, honest):
        self.data = data
        self.honest = honest

    def run(self, request):
        if request not in self.honest:
            self.honest[request] = default_sandbox().run(request).output
        messages = [json.loads(line) for line in self.honest[request].splitlines()]
        inside, index = messages, self.data.draw(st.integers(0, len(messages) - 1))
        while (
            isinstance(inside[index], list) and inside[index] and self.data.draw(st.integers(0, 7))
        ):
            inside = inside[index]
            index = self.data.draw(st.integers(0, len(inside) - 1))
        inside[index] = self.data.draw(JSON)
        return Transcript("".join(json.dumps(message) + "\n" for message in messages).encode())


@pytest.fixture(scope="module")
def course():
    return load_bundle(Path(__file__).parents[2] / "assignments" / "anagram"), {}


@settings(max_examples=400)
@given(data=st.data())
def test_a_tampered_reply_gives_a_result_or_a_runner_error(course, data):
    bundle, honest = course
    source = SOURCE.replace("return", "return len(s) == len(t) and")
    try:
        result = grade(source, bundle, Tampering(data, honest))
    except RunnerError:
        return
    assert json.dumps(result.to_json(), ensure_ascii=False, allow_nan=False).encode()
