"""A student's code as it may appear in advice: short, printable, and free of their layout."""

import ast
from itertools import islice
from typing import Final

from tracegrade.advice.outline import Loop

# A longer quotation breaks up a sentence, and the line itself is shown above the advice.
MAX_CHARACTERS: Final = 48
# No tree with more nodes fits, and unparsing a deep one would exhaust the stack.
_MAX_NODES: Final = 60


def quote(node: ast.AST | None) -> str:
    """Nothing if it is too long."""
    if node is None or next(islice(ast.walk(node), _MAX_NODES, None), None):
        return ""
    try:
        text = ast.unparse(node)
    except ValueError:  # An integer with too many digits to write out.
        return ""
    if isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Store):
        text = text[1:-1]
    return fit(text)


def fit(text: str) -> str:
    return text if len(text) <= MAX_CHARACTERS and text.isprintable() and "`" not in text else ""


def header(loop: Loop) -> str:
    if isinstance(loop, ast.While):
        return f"while {quote(loop.test) or '...'}"
    return f"for {quote(loop.target) or '...'} in {quote(loop.iter) or '...'}"
