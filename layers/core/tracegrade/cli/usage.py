"""The error for a bad call, and options that several commands have."""

import argparse
from contextlib import suppress


class UsageError(Exception):
    """The command cannot run as it was called. `main` prints the message and exits with 2."""


def add_jobs_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-j",
        "--jobs",
        type=positive,
        metavar="N",
        help="how many files to grade at once (default: one for each processor)",
    )


def positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def points(text: str) -> float:
    from tracegrade.model.marks import rounded  # Slow to import.

    with suppress(ValueError, OverflowError):  # Rounding refuses `nan` and `inf`.
        if (marks := rounded(float(text))) > 0:
            return marks
    raise argparse.ArgumentTypeError(f"expected a number above 0, not {text!r}")
