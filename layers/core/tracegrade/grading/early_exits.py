"""Finding a loop or search that can end early. The counts cannot tell one from a fixed loop."""

import ast
from collections.abc import Iterator
from typing import Final

from tracegrade.model.call_names import ENTRIES
from tracegrade.model.protocol import Measurement
from tracegrade.submission import Submission
from tracegrade.submission.parsing import parsed
from tracegrade.syntax.definitions import FUNCTIONS

_SEARCHES: Final = frozenset({"recursion", "in", "any", "all", "next", "index", "find", "=="})
_READING: Final = frozenset({"input", "stdin", "readline"})
_OTHER_BLOCKS: Final = ("orelse", "finalbody", "handlers", "cases")
_LEAVING: Final = (ast.Return, ast.Break, ast.Raise, ast.Continue)


def early_exit(submission: Submission, call: Measurement, is_bulky: bool) -> int:
    """The line of one in the code that this call ran, or 0.

    Args:
        is_bulky: The input has more items as n grows. If it is only a number, a formula is
            likelier than luck, and it takes a loop that ran to raise a doubt.
    """
    ran = {charge.line for charge in call.charges if charge.operation == "loop"}
    lines = [c.line for c in call.charges if c.operation.rpartition(".")[2] in _SEARCHES]
    lines = lines if is_bulky else []
    if tree := parsed(submission.source):
        entered = {charge.line for charge in call.charges if charge.operation in ENTRIES}
        scopes: list[ast.AST] = [tree] if submission.is_script else []
        scopes += (n for n in ast.walk(tree) if isinstance(n, FUNCTIONS) and n.lineno in entered)
        loops = (node.lineno for scope in scopes for node in _live(scope) if _can_end_early(node))
        lines += (line for line in loops if is_bulky or line in ran)
    return min(filter(None, lines), default=0)


def _live(scope: ast.AST) -> Iterator[ast.stmt]:
    """Its own statements, without those that plainly never run."""
    pending = [scope]
    while pending:
        node = pending.pop()
        never = isinstance(test := getattr(node, "test", None), ast.Constant) and not test.value
        if isinstance(node, ast.stmt) and not never:
            yield node
        for field in _OTHER_BLOCKS if never else ("body", *_OTHER_BLOCKS):
            for child in getattr(node, field, ()):
                if not isinstance(child, FUNCTIONS):
                    pending.append(child)
                if isinstance(child, _LEAVING):
                    break


def _can_end_early(node: ast.stmt) -> bool:
    """A loop that reads the input ends with it."""
    if not isinstance(node, ast.For | ast.While):
        return False
    if any(getattr(n, "id", getattr(n, "attr", "")) in _READING for n in ast.walk(node)):
        return False
    if isinstance(node, ast.While):
        return True
    called = getattr(node.iter, "func", None)
    is_fixed = not any(isinstance(n, ast.Name) and n is not called for n in ast.walk(node.iter))
    return not is_fixed and any(isinstance(inner, ast.Return | ast.Break) for inner in _live(node))
