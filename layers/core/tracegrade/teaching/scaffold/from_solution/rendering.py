"""The text of a new bundle's files."""

import ast
import re
from collections.abc import Sequence
from typing import Final

from tracegrade.teaching.check.ladder_checks import REVIEW_MARK
from tracegrade.teaching.scaffold.from_solution.calls import Call
from tracegrade.teaching.scaffold.from_solution.expressions import tuple_of

_HOMES: Final = {
    "deque": "collections",
    "Decimal": "decimal",
    "Fraction": "fractions",
    **dict.fromkeys(("inf", "isqrt", "nan"), "math"),
}
_WORST_CASE: Final = f"""\
{REVIEW_MARK} a guess from the shapes of the tests. Make sure that the statement allows
# these inputs, that each has one right answer, and that a slow program cannot stop early on them.
# If the statement limits n, add max_size= below. Then delete this comment.
def worst_case(n, rng):
"""
_DRIVER: Final = '''\
from copy import deepcopy


def run(program, arguments, steps):
    """A step is a method's name with its arguments, or the name of an attribute to read."""
    subject, answers = program.{name}(*arguments), []
    for step in steps:
{body}
    return answers


def take(subject, step):
    if isinstance(step, str):
        return getattr(subject, step)
    return getattr(subject, step[0])(*step[1:])
'''
_STEP: Final = "answers.append(deepcopy(take(subject, step)))"


def assignment(calls: Sequence[Call], worst_case: Sequence[str] = ()) -> str:
    """With no calls, it is a script's. `worst_case` is the lines of that function's body."""
    if calls:
        shape = f'function="{calls[0].name}"' if calls[0].steps is None else 'driver="driver.py"'
        tests = "".join(["[\n", *(f"        {call.test!r},\n" for call in calls), "    ]"])
    else:
        shape, tests = "script=True", '"cases"'
    options = [shape, 'reference="solution.py"', f"tests={tests}"]
    code = ""
    if worst_case:
        code = "".join(["\n", _WORST_CASE, *(f"    {line}\n" for line in worst_case), "\n\n"])
        options.append("worst_case=worst_case")
    code += "".join(["assignment = Assignment(\n", *(f"    {o},\n" for o in options), ")\n"])
    used = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
    imports = "".join(f"from {home} import {n}\n" for n, home in _HOMES.items() if n in used)
    return f"{imports}\nfrom tracegrade import Assignment\n\n{code}".lstrip()


def returning(call: Call, names: Sequence[str]) -> str:
    """The last line of a `worst_case` that has made the arguments with these names."""
    arguments = tuple_of(names)
    return f"return {arguments}" if call.steps is None else f"return ({arguments}, steps)"


def driver(calls: Sequence[Call]) -> str:
    lines = [_STEP]
    if raised := sorted({call.raised for call in calls if call.raised and call.steps}):
        lines = ["try:", f"    {_STEP}"]
        for name in sorted(raised, key=lambda name: name == "Exception"):
            lines += [f"except {name}:", f'    answers.append("{name}")']
    return _DRIVER.format(name=calls[0].name, body="\n".join(f"        {line}" for line in lines))


def statement(title: str, docstring: str) -> str:
    text = re.sub(r"^ *>>>.*(?:\n.+)*", lambda m: f"```pycon\n{m[0]}\n```", docstring, flags=re.M)
    return f"# {title}\n\n{text}\n"
