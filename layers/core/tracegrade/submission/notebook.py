"""Jupyter and Colab notebooks: the code cells that parse, joined into one program."""

import ast
import json
import re
import warnings
from dataclasses import dataclass
from typing import Any, Final

from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError, listed
from tracegrade.submission.decoding import check_size, normalise, repair
from tracegrade.submission.diagnosis import explain_syntax_error
from tracegrade.submission.lexing import defines
from tracegrade.submission.magics import cell_to_python
from tracegrade.submission.parsing import UNREADABLE, awaiting_statements
from tracegrade.syntax.fstrings import backported

_START: Final = re.compile(r'\s*+\{\s*+"')
_KEY: Final = re.compile(r'"(?:cells|worksheets|nbformat)"\s*+:')
_DAMAGED: Final = (
    "This notebook is damaged{}, so it cannot be opened. "
    "Save or download it again from Jupyter or Colab, and hand that in."
)


@dataclass(frozen=True)
class _Cell:
    number: int
    """Counts text cells too, as the status bars of JupyterLab and VS Code do."""
    code: str


def is_notebook(text: str) -> bool:
    return bool(_START.match(text) and _KEY.search(text))


def read_notebook(text: str, function: str) -> Submission:
    cells = _code_cells(_load(text))
    if not cells:
        raise SubmissionError(
            "This notebook has no Python code in it. Put your function in a code cell, not a text "
            "cell, and save the notebook before you hand it in."
        )
    cells, awaited = _without_awaiting(cells)
    problems = {cell: problem for cell in cells if (problem := _problem(cell))}
    sound = [cell for cell in cells if cell not in problems]
    if not any(defines(cell.code, function) for cell in sound):
        for cell in reversed(problems):
            if defines(cell.code, function) or not sound:
                # Its syntax error is the news, not that the function is missing.
                return _join([cell])
    notes = [
        f"Cell {cell.number} was skipped. {_explain(cell, problem)}"
        for cell, problem in list(problems.items())[: limits.MAX_NOTES]
    ]
    if len(problems) > len(notes):
        notes.append(f"{len(problems)} cells were skipped in all, as Python cannot read them.")
    if awaited:
        notes.append(
            "`await` outside a function works only in a notebook, so the code that uses it "
            f"({listed(awaited, '; ')}) was ignored."
        )
    return _join(sound, tuple(notes))


def _without_awaiting(cells: list[_Cell]) -> tuple[list[_Cell], list[str]]:
    """The cells with blank lines for their top-level `await`s, and where those were."""
    kept, places = [], []
    for cell in cells:
        lines = cell.code.split("\n")
        for span in awaiting_statements(repair(cell.code)):
            lines[span.start - 1 : span.stop - 1] = [""] * len(span)
            places.append(f"cell {cell.number}, line {span.start}")
        kept.append(_Cell(cell.number, "\n".join(lines)))
    return kept, places


def _load(text: str) -> Any:
    containers = text.count("[") + text.count("{")
    if containers > limits.MAX_JSON_CONTAINERS or text.count(",") > limits.MAX_JSON_ITEMS:
        raise SubmissionError(
            "This notebook is too large. Clear its outputs, save it, and hand it in again."
        )
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        raise SubmissionError(_DAMAGED.format(f" at line {error.lineno} of the file")) from error
    except (ValueError, RecursionError) as error:
        raise SubmissionError(_DAMAGED.format("")) from error


def _code_cells(notebook: Any) -> list[_Cell]:
    match notebook:
        case {"cells": list(cells)} | {"worksheets": [{"cells": list(cells)}, *_]}:
            pass
        case _:
            raise SubmissionError(_DAMAGED.format(""))
    if len(cells) > limits.MAX_CELLS:
        raise SubmissionError(
            f"This notebook is too large: the limit is {limits.MAX_CELLS:,} cells. "
            "Hand in only the cells that your function needs."
        )
    sources = [_source(cell) for cell in cells]
    check_size("\n".join(sources))
    code = [cell_to_python(normalise(source)) for source in sources]
    return [_Cell(number, text) for number, text in enumerate(code, 1) if text.strip()]


def _source(cell: Any) -> str:
    match cell:
        case {"cell_type": "code"}:
            source = cell.get("source", cell.get("input")) or ""  # `input` is format 3's name
        case {"cell_type": _}:
            return ""
        case _:
            source = None
    if isinstance(source, list) and all(isinstance(line, str) for line in source):
        return "".join(source)
    if isinstance(source, str):
        return source
    raise SubmissionError(_DAMAGED.format(""))


def _problem(cell: _Cell) -> Exception | None:
    """Why the cell does not compile. Compiling runs none of it."""
    # Only the compiler finds a stray `return`. But it copies a `finally` block for each way out of
    # its `try`, so that a few nested ones could exhaust this trusted process.
    flags = ast.PyCF_ONLY_AST if "finally" in cell.code else 0
    with warnings.catch_warnings(action="ignore"):
        try:
            compile(backported(repair(cell.code)), "<cell>", "exec", flags, dont_inherit=True)
        except UNREADABLE as error:
            return error.with_traceback(None)
    return None


def _explain(cell: _Cell, problem: Exception) -> str:
    if isinstance(problem, RecursionError | MemoryError):
        return "It is nested too deeply for Python to read."
    line, detail = getattr(problem, "lineno", 0), getattr(problem, "msg", str(problem))
    alone = _join([_Cell(cell.number, repair(cell.code))])
    return explain_syntax_error(alone, line or 0, type(problem).__name__, detail)


def _join(cells: list[_Cell], notes: tuple[str, ...] = ()) -> Submission:
    starts, line = [], 1
    for cell in cells:
        starts.append((line, cell.number))
        line += cell.code.count("\n") + 1
    return Submission("".join(f"{cell.code}\n" for cell in cells), notes, tuple(starts))
