"""The causes that the manual names are the ones that a result can have."""

import ast
import re
from pathlib import Path

from tracegrade import advice
from tracegrade.advice.slow_operations import REPEATED

DOCS = Path(__file__).parents[2] / "docs"


def causes_in_the_code():
    """A cause is the first argument of a `Reading`, given directly or through `cause = ...`."""
    found = set(REPEATED.values())
    for path in Path(advice.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            match node:
                case ast.Call(func=ast.Name("Reading"), args=[value, *_]):
                    found |= strings_in(value)
                case ast.Assign(targets=[ast.Name("cause")], value=value):
                    found |= strings_in(value)
    return found


def strings_in(expression):
    constants = (node.value for node in ast.walk(expression) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def test_the_manual_lists_each_cause():
    section = (DOCS / "advice.md").read_text().partition("## Causes\n")[2].partition("\n#")[0]
    assert set(re.findall(r"^\| `([^`]+)` \|", section, re.M)) == causes_in_the_code()


def test_the_sample_result_shows_a_real_cause():
    shown = set(re.findall(r'"cause": "([^"]*)"', (DOCS / "results.md").read_text()))
    assert shown and shown <= causes_in_the_code()
