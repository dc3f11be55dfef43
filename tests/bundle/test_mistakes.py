"""Every mistake names its file and line, and says how to fix it."""

import pytest

from tests.bundle.bundles import ASSIGNMENT, load, source
from tracegrade import BundleError
from tracegrade.bundle.evaluation import launching


def blamed(*args, **kwargs):
    with pytest.raises(BundleError) as caught:
        load(*args, **kwargs)
    return str(caught.value)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("observe(xs[9])", "raised IndexError on ([31, 52, 47],)"),
        ("1 / (not choice('swap'))", "with swap=True"),
        ("observe(xs", "not valid Python"),
        ("raise SystemExit", "Remove the call to exit"),
        ("input()", "cannot read input"),
        ("slow(xs)", "Check that it stops"),
        ("while True: observe(1)", "Check that its loops end"),
        ("observe(xs, len)", "give options by name"),
        ("observe(xs, key=len(xs))", "without calling it"),
        ("observe(xs, equal=lambda a: a)", "function of (yours, students)"),
        ("observe(xs, key=str.lower)", "applied to your value too"),
        ("observe(xs, key=reversed)", "return a list"),
        ("observe(xs, key=lambda v: v == xs)", "depend only on its arguments"),
        ("observe(x for x in xs)", "Observe a list of its items"),
        ("xs.append(xs); observe(xs)", "contains itself"),
        ("observe_call(sorted(xs))", "without calling it"),
        ("observe_call('sort')", "Did you mean 'list.sort'?"),
        ("cover_call('heapq.heapush')", "Did you mean 'heapq.heappush'?"),
        ("observe_call(slow)", "not in the standard library"),
        ("cover_loop(xs)", "cover_loop(len(xs))"),
        ("choice(1)", 'choice("swap")'),
    ],
)
def test_in_the_body_of_a_spec(body, words):
    message = blamed(f"@inefficient('x')\ndef slow(xs):\n    {body}\n")
    assert message.startswith("specs/one.py:4: ")
    assert words in message


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("@inefficient\ndef slow(xs): pass", 2, '@inefficient("...")'),
        ("@efficient(' ')\ndef fast(xs): pass", 2, '@efficient("...")'),
        ("@inefficient(\n'x',\ngrowth='n**2')\ndef slow(xs): pass", 4, "Did you mean 'n^2'?"),
        ("@inefficient('x', inputs=[\n([1],),\n2])\ndef slow(xs): pass", 4, "(2,)"),
        ("@efficient('x', unless='a')\ndef f(xs): pass", 2, "takes a list of strategies"),
        ("@efficient('x', unless=['fats'])\ndef fast(xs): pass", 2, "Did you mean 'fast'?"),
        ("@efficient('x', unless=['f'])\ndef f(xs): pass", 2, "back to itself"),
        (
            "@efficient('x', unless=['g'])\ndef f(xs): pass\n"
            "@efficient('x', unless=[f])\ndef g(xs): pass",
            2,
            "back to itself",
        ),
        ("@inefficient('x', inputs=[])\ndef slow(xs): pass", 2, "has no inputs"),
        ("@inefficient('x')\ndef slow(s, t): pass", 2, "slow(s, t) cannot take the 1 argument"),
        ("@inefficient('x')\ndef slow(xs): yield", 2, "plain `def`"),
        ("@efficient('x')\ndef f(xs): pass\n" * 2, 4, "already a strategy named f, at specs/"),
        ("@efficient('x')\ndef f(xs): [choice(c) for c in 'abcdefghi']", 2, "over 256"),
        ("observe(1)", 2, "only while a spec is running"),
        ("from tracegrade import obsrve", 2, "Did you mean 'observe'?"),
        ("del observe\nobserve", 3, "from tracegrade import observe"),
        ("import no_such_package", 2, "can import the standard library"),
        (
            "import threading\nL = threading.Lock()\n@efficient('x')\n"
            "def f(xs): observe(1, key=lambda v: L and v)",
            5,
            "cannot be copied",
        ),
    ],
)
def test_around_a_spec(text, line, words):
    message = blamed(text)
    assert message.startswith(f"specs/one.py:{line}: ")
    assert words in message


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("assignment =", "problem =", 4, "must set the name `assignment`"),
        ('"total"', '"total()"', 5, "name that students define"),
        ("=reference", "=3", 6, "without calling it"),
        ("([],)]", "\n'ab']", 8, "add a comma: ('ab',)"),
        ("([],)]", "\n[1, 2, 3]]", 8, "cannot take the 3 argument"),
        ("([],)]", "\n(object(),)]", 8, "type object. Use plain data"),
        ("([],)]", "\n([], 2)]", 8, "cannot take the 2 argument"),
        ("[([1, 2],), ([],)]", "[]", 7, "at least one"),
        ("sum(xs)", "xs.total", 3, "The reference raised AttributeError on ([1, 2],)"),
        ("sum(xs)", "reversed(xs)", 2, "Use plain data"),
        ("    tests", "    forbidden='sorted',\n    tests", 7, "forbidden=['sorted']"),
        ("    tests", "    forbidden=['max',\n'Counter'],\n    tests", 8, "'collections.Counter'"),
        ("    tests", "    prelude='import',\n    tests", 7, "not valid Python"),
        ("    tests", "    worst_case=lambda n: 1,\n    tests", 7, "function of (n, rng)"),
        ("    tests", "    worst_case=lambda n, r: [*range(n)],\n    tests", 7, "not a tuple"),
        ("    tests", "    worst_case=lambda n, r: n.x,\n    tests", 7, "AttributeError"),
        ("    tests", "    worst_case=lambda n, r: (n, n),\n    tests", 7, "cannot take the 2"),
        ("    tests", "    worst_case=lambda n, r: (r,),\n    tests", 7, "Use plain data"),
        ("    tests", "    compare=lambda e, a: None,\n    tests", 7, "reference's own answer"),
        ("    tests", "    compare=keys.any_order,\n    tests", 4, "compare raised TypeError"),
        ("    tests=", "    test=", 4, "unexpected keyword argument 'test'"),
    ],
)
def test_in_the_assignment(old, new, line, words):
    assert old in ASSIGNMENT
    message = blamed(assignment=ASSIGNMENT.replace(old, new))
    assert message.startswith(f"assignment.py:{line}: ")
    assert words in message


def test_a_mistake_in_a_helper_is_blamed_on_the_helper():
    helper = source("def half(x):\n    return x / 0")
    spec = "from helpers import half\n@efficient('x')\ndef fast(xs): half(1)"
    assert blamed(spec, **{"helpers.py": helper}).startswith("helpers.py:3: ")


@pytest.mark.parametrize("content", [b"x = 1\0", b"x = '\xe9'"])
def test_a_file_that_is_not_text(content):
    assert blamed(**{"specs/bad.py": content}).startswith("specs/bad.py:1: ")


@pytest.mark.parametrize(
    "body",
    ["while True: pass", "__import__('time').sleep(60)"],
)
def test_a_spec_that_never_ends(monkeypatch, body):
    monkeypatch.setattr(launching, "MAX_SECONDS", 0.3)
    message = blamed(f"""
        @inefficient("x")
        def slow(xs):
            while True:
                try:
                    {body}
                except BaseException:
                    pass
    """)
    assert message.startswith("specs/one.py:6: This was still running after 0.3 seconds")


def test_one_operation_that_never_ends(monkeypatch):
    monkeypatch.setattr(launching, "_BACKSTOP_SECONDS", 0.5)
    assert "never ended" in blamed("sum(range(10**15))")


def test_a_bundle_that_ends_its_process():
    assert "status 3" in blamed("import os; os._exit(3)")


def test_a_reference_that_does_nothing():
    message = blamed(assignment=ASSIGNMENT.replace("return sum(xs)", "sum(xs)"))
    assert message.startswith("assignment.py:2: The reference returns None on every test")


def test_none_may_be_one_of_the_answers():
    bundle = load(assignment=ASSIGNMENT.replace("sum(xs)", "max(xs, default=None)"))
    assert [case.expected for case in bundle.tests] == [2, None]


def test_a_test_that_is_too_large():
    assert "Make it smaller" in blamed(assignment=ASSIGNMENT.replace("[1, 2]", "[1] * 300_000"))
