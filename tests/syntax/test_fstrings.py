import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tracegrade.syntax.fstrings import backported

NAMES = {"d": {"a": 1, "w": 3}, "xs": ["x", "y"]}


@pytest.mark.parametrize(
    ("literal", "value"),
    [
        ('f"{d["a"]}"', "1"),
        ("f'{d['a']} and {d[\"w\"]}'", "1 and 3"),
        ('f"{d["a"]:>{d["w"]}}|"', "  1|"),
        ('f"{"-".join(xs)!r} {{d}}"', "'x-y' {d}"),
        (r'f"{"\n".join(xs)}\t"', "x\ny\t"),
        (r"""f"{'\t' * 2}" """, "\t\t"),
        ('f"{f"{d["a"]}"}"', "1"),
        ('f"{"#" * 2}{xs[1:]}{ {"k": 2}["k"] }"', "##['y']2"),
        ('f"{d[\n"a"]}"', "1"),
        (r'f"\N{DIGIT TWO} \"{d["a"]}\""', '2 "1"'),
        (r'rf"\d{d["a"]}"', r"\d1"),
        ('"{d[" f"{d["a"]}" # f"{', "{d[1"),
    ],
)
def test_an_f_string_of_python_3_12_keeps_its_value(literal, value):
    assert eval(backported(literal), dict(NAMES)) == value


@pytest.mark.parametrize("text", ["f'{x:>3} {y!r}'", "'''a\n'b'''", "if'a'in x: f'{", "x = 'a\nb"])
def test_anything_else_stays_as_it_is(text):
    assert backported(text) == text


@given(st.lists(st.sampled_from(['f"', "f'", '"""', "\\n", *"\"'{}[]:#\\\n x"])).map("".join))
def test_lines_keep_their_numbers(text):
    assert backported(text).count("\n") == text.count("\n")


def test_deep_nesting_is_left_for_the_compiler_to_refuse():
    text = 'f"{' * sys.getrecursionlimit()
    assert backported(text) == text
