"""The top-level statements of a submission that has been read, and the same without some."""

import ast
from collections.abc import Callable, Iterable
from dataclasses import replace

from tracegrade.submission.contents import Submission
from tracegrade.submission.parsing import parsed
from tracegrade.syntax.hoisting import hoisted


def file_body(submission: Submission, first_line: int = 1) -> list[ast.stmt]:
    """Of the file that starts on that line. It is empty if Python cannot read the file."""
    lines = map(submission.text, submission.file_lines(first_line))
    tree = parsed("\n" * (first_line - 1) + "\n".join(lines) + "\n")
    return tree.body if tree else []


def loaded_body(submission: Submission, names: Iterable[str]) -> list[ast.stmt]:
    """The main file's statements, as the guest will run them."""
    try:
        return hoisted(file_body(submission), *names)
    except RecursionError:  # The guest will refuse it.
        return []


def without(submission: Submission, nodes: Iterable[ast.stmt | ast.expr], note: str) -> Submission:
    """Blank lines take the place of these statements and decorators, so that no line moves."""
    lines = submission.source.split("\n")
    for node in nodes:
        first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
        last, filler = node.end_lineno or first, ""
        if isinstance(node, ast.stmt) and node.col_offset:  # It may be all that its block holds.
            before = lines[first - 1].encode()[: node.col_offset].decode(errors="ignore")
            filler = f"{before}pass" if before else ""
        lines[first - 1 : last] = [filler, *[""] * (last - first)]
    return replace(submission, source="\n".join(lines), notes=(*submission.notes, note))


def drop_idle(node: ast.AST, is_idle: Callable[[ast.stmt], bool]) -> None:
    """Takes those statements out of the node's own blocks, in place. An emptied one gets `pass`."""
    for field in ("body", "orelse", "finalbody"):
        if isinstance(block := getattr(node, field, None), list) and block:
            kept = [statement for statement in block if not is_idle(statement)]
            block[:] = kept if kept or field == "orelse" else [ast.Pass()]
