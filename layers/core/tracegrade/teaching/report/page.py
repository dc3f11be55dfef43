"""The class report: one HTML file that loads nothing, and runs no script but its own."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from hashlib import sha256
from importlib.resources import files
from itertools import groupby
from typing import Final

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from tracegrade.grading.joining import parts_to_show
from tracegrade.model.result import Result
from tracegrade.model.students import Student
from tracegrade.submission import Submission
from tracegrade.teaching.inbox import Program
from tracegrade.teaching.report.chart import Chart, Points
from tracegrade.teaching.report.listing import listing, quoted, where
from tracegrade.teaching.report.mark_summary import (
    LATE,
    UNMARKED,
    WAITING,
    count_standings,
    standings_of,
    summarise_marks,
)
from tracegrade.teaching.report.sections import (
    MAX_CURVES,
    VERDICTS,
    count_verdicts,
    labels_of,
    needs_more_memory,
    sections_of,
    strategy_of,
)

# These would hide or reorder the text around them, or cannot be encoded.
_MISLEADING: Final = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)
_CHART_SIZE: Final = (340, 220)


def page(
    title: str,
    programs: Sequence[Program],
    ungraded: Sequence[Student] = (),
    *,
    stored: bool = False,
) -> bytes:
    """The report on `programs`, as UTF-8.

    Args:
        ungraded: The students who have no program, through a fault of ours.
        stored: The results are those that a course stored, so there are no traces to group by.
    """
    numbers = {
        id(program): number
        for number, whole in enumerate(programs, 1)
        for program in (whole, *whole.parts)
    }
    style, script = _asset("page.css"), _asset("page.js")
    template = _environment().get_template("page.html")
    return template.render(
        title=title,
        style=Markup(style),
        script=Markup(script),
        policy=(
            f"default-src 'none'; style-src '{_hash(style)}'; script-src '{_hash(script)}'; "
            "base-uri 'none'; form-action 'none'"
        ),
        programs=programs,
        number_of=lambda program: numbers[id(program)],
        name_of=lambda program: _name(programs[numbers[id(program)] - 1]),
        verdicts=count_verdicts(programs),
        ungraded=ungraded,
        stored=stored,
        marks=summarise_marks([program.result for program in programs]),
        standings=count_standings(programs),
        sections=sections_of(programs),
        is_homework=any(program.parts for program in programs),
    ).encode()


def _panels(whole: Program) -> Iterator[tuple[Submission | None, Result]]:
    """A listing, and a result with the parts that it shows.

    Parts in a row that read the same source share one, or the page would grow twentyfold.
    """
    shown = zip(whole.parts, parts_to_show(whole.result), strict=False)
    for _, run in groupby(shown, key=lambda pair: pair[0].source):
        programs, results = zip(*run, strict=True)
        yield programs[0].submission, replace(whole.result, parts=results)


def _name(whole: Program) -> str:
    return whole.student.name if whole.student else whole.result.file


def _chart(curves: Iterable[Points]) -> Chart:
    return Chart.around(curves, *_CHART_SIZE)


def _date(iso: str) -> str:
    """To the minute, and in the zone that the source gave."""
    try:
        return datetime.fromisoformat(iso).strftime("%Y-%m-%d %H:%M %Z").rstrip()
    except ValueError:
        return iso


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_visible,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        LATE=LATE,
        MAX_CURVES=MAX_CURVES,
        UNMARKED=UNMARKED,
        VERDICTS=VERDICTS,
        WAITING=WAITING,
        chart_around=_chart,
        date=_date,
        labels_of=labels_of,
        listing=listing,
        needs_more_memory=needs_more_memory,
        panels=_panels,
        quoted=quoted,
        standings_of=standings_of,
        strategy_of=strategy_of,
        where=where,
    )
    return environment


def _visible(value: object) -> object:
    if type(value) is str:  # Markup is our own, or has been through here
        return _MISLEADING.sub(lambda found: ascii(found[0])[1:-1], value)
    return value


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"
