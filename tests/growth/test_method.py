"""Growth stays a method: its rules and numbers are the ones that docs/growth.md shows."""

import ast
import re
from pathlib import Path

from tracegrade.growth import judging, thresholds

GROWTH = Path(thresholds.__file__).parent
MANUAL = (Path(__file__).parents[2] / "docs" / "growth.md").read_text()


def section(title):
    return MANUAL.partition(f" {title}\n")[2].partition("\n#")[0]


def test_no_tuned_number_is_outside_the_table():
    """Counting, halving and doubling need no reason, and orders.py only defines the orders."""
    stray = [
        (path.name, node.lineno, node.value)
        for path in GROWTH.glob("*.py")
        if path.stem not in ("thresholds", "orders")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and type(node.value) in (int, float)
        if node.value not in (0, 1, 2)
    ]
    assert stray == []


def test_the_manual_has_each_threshold_with_its_value_and_reason():
    body = ast.parse(Path(thresholds.__file__).read_text()).body[2:]
    rows = [
        (f"`{named.target.id}`", ast.unparse(named.value).strip("()"), reason.value.value)
        for named, reason in zip(body[::2], body[1::2], strict=True)
    ]
    assert re.findall(r"^\| (`\w+`) \| (.*) \| (.*) \|$", section("Thresholds"), re.M) == rows


def test_the_manual_has_each_rule():
    names = {rule.name for rule in (*judging.RULES, *judging.DOUBTS)} | {"too few sizes"}
    assert set(re.findall(r"^\| `([a-z ]+)` \|", section("Rules"), re.M)) == names
