"""PrairieLearn's results.json.

A student's text goes only in a `message`, which is escaped and shown preformatted. The other fields
are escaped too, but MathJax would read what stands between dollar signs there.
"""

from typing import Any, Final

from tracegrade.teaching.export.hosted.mark_sheet import NOT_GRADED, Sheet, scaled

_REJECTED: Final = "What you handed in cannot be graded. This did not use up an attempt."


def prairielearn_results(sheet: Sheet) -> dict[str, Any]:
    if not sheet.rows:
        feedback = sheet.text.removeprefix(NOT_GRADED).strip()
        return {"gradable": False, "format_errors": [NOT_GRADED], "message": feedback}
    if all(row.verdict == "rejected" for row in sheet.rows):
        feedback = "\n\n".join(filter(None, [sheet.text, *(row.feedback for row in sheet.rows)]))
        return {"gradable": False, "format_errors": [_REJECTED], "message": feedback}
    rows = list(sheet.rows)
    if not any(row.max_score for row in rows):
        rows = scaled(rows, len(rows))
    return {
        "gradable": True,
        "score": sum(row.score for row in rows) / sum(row.max_score for row in rows),
        "message": sheet.text,
        "tests": [
            {
                "name": row.name,
                "points": row.score,
                "max_points": row.max_score,
                "message": row.feedback,
            }
            for row in rows
        ],
    }
