import ast

import pytest

from tracegrade.syntax.dependencies import Dependencies, names_in


def names(source):
    return names_in(*ast.parse(source).body)


@pytest.mark.parametrize(
    ("source", "reads"),
    [
        ("def f(x):\n y = x\n return y + z", "z"),
        ("def f(x=x): return x", "x"),
        ("@keep\ndef f(keep): pass", "keep"),
        ("def f(): return [x for x in xs] + [x]", "x xs"),
        ("def f():\n def g(x): return x\n return g(x)", "x"),
        ("def f():\n import re\n return re", ""),
        ("def f():\n x = 0\n def g():\n  nonlocal x\n  x = x", ""),
        ("def f():\n x = 0\n def g():\n  global x\n  return x", "x"),
        ("class A(B):\n x = 1\n def f(self): return x", "B x"),
        ("class A:\n x = 1\n y = x", ""),
        ("class A:\n x: T = 1\n y = x", "T"),
        ("class A:\n x: T\n y = x", "T x"),
        ("class A:\n x = x", "x"),
        ("class A:\n if a: x = 1\n y = x", "a x"),
        ("class A:\n x = xs = 1\n y = [x for _ in xs]", "x"),
        ("class A:\n def x(self): pass\n @x.setter\n def x(self): pass", ""),
        ("def f():\n del x\n return x", ""),
        ("table = {i: j for i in xs for j in i if k}", "k xs"),
        ("[x for x in x]", "x"),
    ],
)
def test_only_globals_are_read(source, reads):
    assert sorted(names(source).reads) == reads.split()


@pytest.mark.parametrize(
    ("source", "changes"),
    [
        ("a, *b = c", "a b"),
        ("import a.b, c as d", "a d"),
        ("a.b.append(c)", "a"),
        ("a.b = c", "a"),
        ("a = [i for i in c]", "a"),
        ("[a := i for i in c]", "a"),
        ("class A:\n b = []\n b.append(0)\n def c(self): pass", "A"),
        ("class A:\n global a\n a = b = 0", "A a"),
        ("del a", "a"),
        ("A().show()", ""),
        ("def f(): a.append(0)", "f"),
    ],
)
def test_what_a_statement_changes(source, changes):
    assert sorted(names(source).changes) == changes.split()


def test_what_a_function_changes_when_it_is_called():
    found = names("def f(own):\n global a\n a += 1\n b[0] = own[0] = 0")
    assert found.changes_later == {"a", "b"}
    assert "a" in found.needs


def test_dependencies_go_round_cycles_and_stop_at_what_is_known():
    dependencies = Dependencies([("a", {"b"}), ("b", {"a", "c"}), ("cd", {"e"}), ("f", {"a"})])
    assert dependencies.of("a") == set("abce")
    assert dependencies.of("a", known={"c"}) == set("abc")
