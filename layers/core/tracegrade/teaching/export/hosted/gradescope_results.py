"""Gradescope's results.json."""

from typing import Any, Final

from tracegrade.model.marks import added
from tracegrade.teaching.export.hosted.mark_sheet import Row, Sheet, scaled

# The default for `output` would render a student's text as HTML.
_AS_TEXT: Final = {
    "output_format": "text",
    "test_output_format": "text",
    "test_name_format": "text",
}


def gradescope_results(sheet: Sheet, total: float | None = None) -> dict[str, Any]:
    """`total` is what full marks are worth, if not the bundle's own points.

    Without a mark there is neither a score nor a test, since tests would be added up to 0.
    """
    results = {"output": sheet.text, **_AS_TEXT, "stdout_visibility": "hidden"}
    if not sheet.rows:
        return results
    rows, output = list(sheet.rows), sheet.text
    own_total = added(row.max_score for row in rows)
    if total is not None and total != own_total:
        rows = scaled(rows, total)
        if own_total:
            output += f"\n\nThe marks are scaled from {own_total:g} points to {total:g}."
    return {
        **results,
        "output": output,
        "score": added(row.score for row in rows),
        "tests": [_test(row) for row in rows],
        "extra_data": {"sandbox_layers": list(sheet.layers)},
    }


def _test(row: Row) -> dict[str, Any]:
    # With `unknown`, the marks that are missing only wait for the teacher.
    has_passed = row.share == 1 or row.verdict == "unknown"
    return {
        "name": row.name,
        "name_format": "text",
        "score": row.score,
        "max_score": row.max_score,
        "status": "passed" if has_passed else "failed",
        "output": row.feedback,
        "output_format": "text",
    }
