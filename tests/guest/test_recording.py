"""What a trace holds: each test is a short program beside its events."""

import pytest

from tests.guest.calling import encoded, serve
from tracegrade.guest.hooks.recorder import MAX_EVENTS
from tracegrade.model.values import thaw


def events(source, *arguments):
    reply = serve(source, inputs=(encoded(*arguments),))
    assert reply.inputs[0].failure is None
    recording = reply.recording
    (trace,) = recording.traces
    return [
        (recording.locations[at], recording.values[value])
        for at, value in zip(trace.locations, trace.values, strict=True)
    ]


def history(variable, source, *arguments):
    return [thaw(value) for at, value in events(source, *arguments) if at.variable == variable]


def calls(source, *arguments):
    found = events(source, *arguments)
    return [(value[1], at.hides_loop) for at, value in found if at.kind == "call"]


def function(body):
    return "import heapq, random\ndef f(xs):\n" + "".join(f" {x}\n" for x in body.split("\n"))


def test_every_part_of_an_expression_is_recorded_in_order_with_its_position():
    found = events("def f(xs):\n    y = xs[0] * 2 + len(xs)\n    return y", [7, 8])
    assert [(at.kind, at.line, at.column, at.end_column, value) for at, value in found] == [
        ("value", 1, 6, 8, ("list", 7, 8)),
        ("value", 2, 8, 13, 7),
        ("value", 2, 8, 17, 14),
        ("call", 2, 20, 27, ("call", "len", ("list", 7, 8))),
        ("value", 2, 20, 27, 2),
        ("value", 2, 8, 27, 16),
        ("value", 3, 11, 12, 16),
    ]


@pytest.mark.parametrize(
    ("statement", "after"),
    [
        ("xs.remove(1)", [3, 2]),
        ("xs.sort()", [1, 2, 3]),
        ("y = xs.pop()", [3, 1]),
        ("del xs[0]", [1, 2]),
        ("del xs[1:]", [3]),
        ("xs[0] = 9", [9, 1, 2]),
        ("xs[0] += 1", [4, 1, 2]),
        ("xs[0] += xs[1]", [4, 1, 2]),
        ("xs[:2] = []", [2]),
        ("xs += [4]", [3, 1, 2, 4]),
        ("xs = xs + [4]", [3, 1, 2, 4]),
        ("xs[0], xs[2] = xs[2], xs[0]", [2, 1, 3]),
        ("heapq.heapify(xs)", [1, 3, 2]),
        ("list.reverse(xs)", [2, 1, 3]),
    ],
)
def test_a_mutation_is_one_snapshot_of_the_whole_container(statement, after):
    assert history("xs", function(statement), [3, 1, 2]) == [[3, 1, 2], after]


@pytest.mark.parametrize("statement", ["xs[0].append(2)", "xs[0][1:] = [2]", "xs[0] += [2]"])
def test_changing_a_part_changes_the_whole(statement):
    assert history("xs", function(statement), [[1]]) == [[[1]], [[1, 2]]]


@pytest.mark.parametrize(
    ("body", "values"),
    [
        ("for y in xs: pass", [5, 6]),
        ("for i, (y, z) in enumerate(zip(xs, xs)): pass", [5, 6]),
        ("return [y for y in xs]", [5, 6]),
        ("return sum(y for y in xs)", [5, 6]),
        ("x, *y = xs", [[6]]),
        ("x = y = xs[0]", [5]),
        ("y: int = 4", [4]),
        ("if (y := xs[1]): pass", [6]),
        ("match xs:\n case [_, y]: pass", [6]),
        ("import contextlib\nwith contextlib.nullcontext(3) as y: pass", [3]),
        ("(lambda y: 0)(xs[0])", [5]),
        ("class C:\n def m(self, y): pass\nC().m(1)", [1]),
        ("y = 0\ndef g():\n nonlocal y\n y += 2\ng()", [0, 2]),
    ],
)
def test_every_kind_of_binding(body, values):
    assert history("y", function(body), [5, 6]) == values


@pytest.mark.parametrize(
    "body",
    [
        "for x in xs: pass",
        "while xs: xs.pop()",
        "return {x: 1 for x in xs}",
        "return list(x for x in xs)",
        "return list(map(abs, xs))",
        "return list(filter(lambda x: x, xs))",
        "return max(xs, key=lambda x: x)",
        "return xs[1:] and f(xs[1:])",
    ],
)
def test_every_kind_of_loop(body):
    assert sum(at.kind == "loop" for at, _ in events(function(body), [5, 6, 7])) == 3


@pytest.mark.parametrize(
    ("body", "places"),
    [
        ("sorted(xs, key=len)", [("sorted", True), ("len", False)]),
        ("sorted(xs, key=sorted)", [("sorted", True), ("sorted", True)]),
        ("xs.sort(key=sum)", [("list.sort", True), ("sum", True)]),
        ("min(xs, key=[].count)", [("min", True), ("list.count", False)]),
        ("max(xs, key=itemgetter(0))", [("max", True), ("operator.itemgetter.__call__", False)]),
        ("heapq.nlargest(2, xs, key=len)", [("heapq.nlargest", True), ("len", False)]),
        ("for x in map(sum, xs): pass", [("map", False), ("sum", True)]),
        ("for x in filter(len, xs): pass", [("filter", False), ("len", False)]),
    ],
)
def test_a_library_key_has_a_location_of_its_own(body, places):
    source = "from operator import itemgetter\n" + function(body)
    found = events(source, [[5, 6, 7], [4, 2, 3], [9, 8, 1]])
    made = [(at, value[1]) for at, value in found if at.kind == "call"]
    (outer, name), *keys = made[-4:]
    assert len(set(keys)) == 1
    assert [(name, outer.hides_loop), (keys[0][1], keys[0][0].hides_loop)] == places
    assert outer != keys[0][0]


def test_what_a_key_changes_is_not_taken_for_the_list_that_is_sorted():
    found = history("xs", function("xs.sort()"), [2, 1])
    assert found == history("xs", function("ys = {1: 1, 2: 2}\nxs.sort(key=ys.pop)"), [2, 1])


@pytest.mark.parametrize(
    ("expression", "name", "hides_loop"),
    [
        ("9 in xs", "in", True),
        ("9 not in xs", "in", True),
        ("9 in {xs[0]}", "lookup", False),
        ("xs[1:]", "slice", True),
        ("xs + xs", "+", True),
        ("xs != xs", "==", True),
        ("0 < 1 < 2 != xs <= xs", "<", True),
        ("[*xs]", "unpack", True),
        ("f'{xs}'", "format", True),
        ("xs.count(1)", "list.count", True),
        ("xs.pop(0)", "list.pop", True),
        ("xs.pop()", "list.pop", False),
        ("xs.append(1)", "list.append", False),
        ("len(xs)", "len", False),
        ("max(1, 2)", "max", False),
        ("eval('1')", "eval", True),
    ],
)
def test_operators_that_hide_a_loop_are_library_calls(expression, name, hides_loop):
    assert calls(function(expression), [1, 2, 3, 4, 5]) == [(name, hides_loop)]


def test_debug_prints_leave_no_trace():
    assert events(function("print(sorted(xs), [x for x in xs])"), [2, 1]) == events(
        function("pass"), [2, 1]
    )


def test_true_is_not_one():
    found = events(function("y = True\ny = 1\ny = 1.0"), [])
    assert len({value for at, value in found if at.variable == "y"}) == 3


def test_set_order_and_random_numbers_are_the_same_in_every_process():
    source = function("y = list(set(xs)), random.random()")
    words = list("the quick brown fox")
    assert history("y", source, words)[0][1] == 0.8444218515250481
    assert history("y", source, words) == history("y", source, words)


@pytest.mark.parametrize(
    "body", ["for x in range(99_999): pass", "for x in range(3000): xs += [x]"]
)
def test_a_long_trace_is_cut_off_and_the_call_still_finishes(body):
    reply = serve(function(body + "\nreturn 7"), inputs=(encoded([]),))
    (trace,) = reply.recording.traces
    assert not trace.complete
    assert 0 < len(trace.values) <= MAX_EVENTS
    assert reply.inputs[0].value == 7
