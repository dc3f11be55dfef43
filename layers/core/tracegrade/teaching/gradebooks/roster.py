"""A class list: any CSV with a `student` column."""

from typing import Final

from tracegrade.teaching.gradebooks.spreadsheet import GradebookError, Row, readings

_COLUMN: Final = "student"


def read_roster(data: bytes) -> dict[int, str]:
    """The names, by the number of their row. Raises GradebookError."""
    for sheet in readings(data, one_column=True):
        rows = [(number, row) for number, row in enumerate(sheet.rows, 1) if any(row.cells)]
        first_cell = rows[0][1][0] if rows else ""
        if first_cell.lower().startswith("sep="):  # Excel's hint of the separator
            del rows[0]
        header = [cell.casefold() for cell in rows[0][1].cells] if rows else []
        # With one column, a colon or a bar in a name separates nothing.
        if _COLUMN in header and (len(header) > 1 or sheet.separator == ","):
            return _names(rows[1:], header)
    raise GradebookError(f"Its first row must name a column `{_COLUMN}`.")


def _names(rows: list[tuple[int, Row]], header: list[str]) -> dict[int, str]:
    first_rows: dict[str, int] = {}
    for number, row in rows:
        name = row[header.index(_COLUMN)].replace("\N{NO-BREAK SPACE}", " ")  # Nobody types one.
        if any(row.cells[len(header) :]):
            raise GradebookError(
                f"Row {number} has more cells than the first. Put a name with a comma in quotes."
            )
        if not name:
            raise GradebookError(f"Row {number} has no student.")
        if name in first_rows:
            raise GradebookError(
                f"Rows {first_rows[name]} and {number} both have {name[:60]!r}, and would see each "
                "other's work. Use a name that is unique, such as a login or a student number."
            )
        first_rows[name] = number
    if not first_rows:
        raise GradebookError("It has no students.")
    return {number: name for name, number in first_rows.items()}
