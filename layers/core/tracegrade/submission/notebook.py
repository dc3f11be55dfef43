"""Jupyter and Colab notebooks: the code cells that parse, joined into one program."""

import json
from dataclasses import replace
from typing import Any, Final

from tracegrade.model.freezing import frozen
from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError, listed
from tracegrade.submission.decoding import check_size, normalise, repair
from tracegrade.submission.defined_names import defined, reachable
from tracegrade.submission.diagnosis import explain_problem
from tracegrade.submission.magics import cell_to_python
from tracegrade.submission.parsing import awaiting_statements, compile_problem
from tracegrade.submission.salvage import Salvage, skipping_notes
from tracegrade.submission.text_cells import TextCell, misplaced_notes, misplaced_program
from tracegrade.submission.wanted import Wanted

_DAMAGED: Final = (
    "This notebook is damaged{}, so it cannot be opened. "
    "Save or download it again from Jupyter or Colab, and hand that in."
)


@frozen
class _Cell:
    number: int
    """Counts text cells too, as the status bars of JupyterLab and VS Code do."""
    code: str


def read_notebook(text: str, wanted: Wanted) -> Submission:
    cells, text_cells = _cells(_load(text), wanted)
    if not cells:
        advice = misplaced_program(text_cells, wanted) or (
            f"Put {wanted.subject} in a code cell, not a text cell, and save the notebook before "
            "you hand it in."
        )
        raise SubmissionError(f"This notebook has no Python code to run. {advice}")
    cells, awaited = _without_awaiting(cells)
    problems = {cell: problem for cell in cells if (problem := compile_problem(repair(cell.code)))}
    salvaged = _salvaged(list(problems)) if wanted.shares_its_file else {}
    skipped = {cell: problem for cell, problem in problems.items() if cell not in salvaged}
    sound = [
        _Cell(cell.number, salvaged[cell].sound_code) if cell in salvaged else cell
        for cell in cells
        if cell not in skipped
    ]
    # In a homework, another exercise may have an inner function of the same name.
    find = reachable if wanted.shares_its_file else defined
    missing = set(wanted.names).difference(*(find(cell.code, wanted.names) for cell in sound))
    # A syntax error in what is graded is the news, not that it is missing.
    for cell in reversed(problems):
        if cell in salvaged:
            if block := salvaged[cell].broken_definition(missing):
                return _join([_Cell(cell.number, salvaged[cell].keeping(block).rstrip())])
        elif find(cell.code, missing) or not sound:
            return _join([cell])
    notes = [
        f"Cell {cell.number} was skipped. {_explain(cell, problem, wanted)}"
        for cell, problem in list(skipped.items())[: limits.MAX_NOTES]
    ]
    if len(skipped) > len(notes):
        notes.append(f"{len(skipped)} cells were skipped in all, as Python cannot read them.")
    notes += skipping_notes(
        [(cell.number, block) for cell, salvage in salvaged.items() for block in salvage.broken]
    )
    if awaited:
        notes.append(
            "`await` outside a function works only in a notebook, so the code that uses it "
            f"({listed(awaited, '; ')}) was ignored."
        )
    notes += misplaced_notes(_join(sound), text_cells, wanted)
    return _join(sound, tuple(notes))


def _salvaged(broken: list[_Cell]) -> dict[_Cell, Salvage]:
    """Those of the cells that have a part worth keeping."""
    attempts = {cell: Salvage.of(cell.code) for cell in broken}
    return {cell: salvage for cell, salvage in attempts.items() if salvage}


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


def _cells(notebook: Any, wanted: Wanted) -> tuple[list[_Cell], list[TextCell]]:
    match notebook:
        case {"cells": list(cells)} | {"worksheets": [{"cells": list(cells)}, *_]}:
            pass
        case _:
            raise SubmissionError(_DAMAGED.format(""))
    if len(cells) > limits.MAX_CELLS:
        raise SubmissionError(
            f"This notebook is too large: the limit is {limits.MAX_CELLS:,} cells. "
            f"Hand in only the cells that {wanted.subject} needs."
        )
    sources = [_source(cell) for cell in cells]
    check_size("\n".join(sources), wanted)
    code = [cell_to_python(normalise(source)) for source in sources]
    code_cells = [_Cell(number, text) for number, text in enumerate(code, 1) if text.strip()]
    return code_cells, [
        TextCell(number, cell["cell_type"] == "raw", normalise(_text(cell.get("source")) or ""))
        for number, cell in enumerate(cells, 1)
        if cell["cell_type"] != "code"
    ]


def _source(cell: Any) -> str:
    match cell:
        case {"cell_type": "code"}:
            source = cell.get("source", cell.get("input")) or ""  # `input` is format 3's name
        case {"cell_type": _}:
            return ""
        case _:
            source = None
    if (text := _text(source)) is None:
        raise SubmissionError(_DAMAGED.format(""))
    return text


def _text(source: object) -> str | None:
    if isinstance(source, list) and all(isinstance(line, str) for line in source):
        return "".join(source)
    return source if isinstance(source, str) else None


def _explain(cell: _Cell, problem: Exception, wanted: Wanted) -> str:
    alone = _join([_Cell(cell.number, repair(cell.code))])
    return explain_problem(replace(alone, is_script=not wanted.names), problem)


def _join(cells: list[_Cell], notes: tuple[str, ...] = ()) -> Submission:
    starts, line = [], 1
    for cell in cells:
        starts.append((line, cell.number))
        line += cell.code.count("\n") + 1
    return Submission("".join(f"{cell.code}\n" for cell in cells), notes, tuple(starts))
