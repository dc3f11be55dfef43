"""What the student sees, as HTML. The script only fetches these pieces and puts them in place."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Final

from jinja2 import Environment

from tracegrade.cloud.handouts import Handout
from tracegrade.cloud.portal.admission import Pass
from tracegrade.cloud.portal.attempts import Attempt
from tracegrade.cloud.portal.statement_html import as_html
from tracegrade.cloud.results import CloudResult
from tracegrade.model.result import Result
from tracegrade.submission import MAX_FILE_BYTES, Submission, Wanted
from tracegrade.views.chart import Points
from tracegrade.views.panels import Panel, panels
from tracegrade.views.rereading import as_quoted_by, read_again
from tracegrade.views.templating import asset, hash_source, templates

SLOW_SECONDS: Final = 20
"""Grading takes a few seconds with every function cold. After this, the student is told."""
STUCK_SECONDS: Final = 3600
MAX_LISTED: Final = 50
_MAX_CURVES: Final = 3
_NOTICEABLE: Final = 1.5
"""A smaller ratio of two attempts' work is not worth a sentence."""


@cache
def policy(upload_url: str, *, framed: bool) -> str:
    """The content security policy of every reply."""
    style, script = _assets()
    return (
        f"default-src 'none'; style-src {hash_source(style)}; script-src {hash_source(script)}; "
        f"connect-src 'self' {upload_url}; img-src data:; base-uri 'none'; form-action 'none'; "
        f"frame-ancestors {'*' if framed else repr('none')}"
    )


def shell() -> str:
    """The same for everyone. Its script asks for the rest, with the token."""
    style, script = _assets()
    return _render("shell.html", style=style, script=script, max_bytes=MAX_FILE_BYTES)


def notice(message: str, new_tab_url: str = "") -> str:
    """A whole page, for a request that the browser itself made."""
    return _render("notice.html", style=_assets()[0], message=message, new_tab_url=new_tab_url)


def course_screen(holder: Pass, latest: Mapping[str, CloudResult | None]) -> str:
    return _render("course.html", holder=holder, latest=latest)


def assignment_screen(holder: Pass, name: str, handout: Handout, *, has_others: bool) -> str:
    statements = {part: as_html(text) for part, text in handout.statements.items()}
    own = statements.get("")
    title = own.title if own and own.title else name
    return _render(
        "assignment.html", holder=holder, title=title, statements=statements, has_others=has_others
    )


def feedback_screen(
    attempts: Sequence[Attempt], shown: Attempt, data: bytes | None, handout: Handout
) -> str:
    number = attempts.index(shown) + 1
    earlier = [(n, a.graded.result) for n, a in enumerate(attempts[: number - 1], 1) if a.graded]
    marked = [(n, result) for n, result in earlier if result.score]
    return _render(
        "feedback.html",
        attempt=shown,
        number=number,
        is_last=number == len(attempts),
        best=max(marked, key=lambda pair: (pair[1].score, pair[0]), default=None),
        panels=_panels(shown.graded.result, data, handout) if shown.graded else (),
        curves_before=lambda result: _curves(earlier, result.part),
    )


def history_screen(attempts: Sequence[Attempt], shown: Attempt) -> str:
    numbered = list(enumerate(attempts, 1))
    newest = list(reversed(numbered[-MAX_LISTED:]))
    return _render("history.html", rows=newest, shown=shown, total=len(attempts))


def announcement(attempts: Sequence[Attempt], shown: Attempt) -> str:
    """One line, which a screen reader speaks when it changes."""
    if not shown.graded:
        if shown.seconds_ago < SLOW_SECONDS:
            return "Handed in. Grading..."
        stuck = " If that lasts, tell your teacher." if shown.seconds_ago > STUCK_SECONDS else ""
        return (
            "Grading is taking longer than usual. Your work is stored with the time that you "
            "handed it in, so there is no need to hand it in again. You can close this page: the "
            f"feedback will be here when you come back.{stuck}"
        )
    result = shown.graded.result
    marks = f", {result.score} of {result.max_score} marks" if result.max_score else ""
    return f"Attempt {attempts.index(shown) + 1} is graded: {result.verdict}{marks}."


def _panels(whole: Result, data: bytes | None, handout: Handout) -> list[Panel]:
    def source_of(result: Result) -> Submission | None:
        wanted = handout.wanted.get(result.part, Wanted(title=result.part))
        return as_quoted_by(result, read_again(data, result, wanted))

    if not whole.parts:
        return [(source_of(whole), whole)]
    shown = list(panels(whole, map(source_of, whole.parts)))
    return shown or [(source_of(whole.parts[0]), replace(whole, parts=()))]


def _curves(earlier: Sequence[tuple[int, Result]], part: str) -> dict[int, Points]:
    """The last few that differ, by the number of the attempt and earliest first."""
    numbers = {
        result.growth.points: number
        for number, whole in earlier
        for result in (whole, *whole.parts)
        if result.part == part and result.growth and result.growth.points
    }
    return dict(sorted((number, points) for points, number in numbers.items())[-_MAX_CURVES:])


def _change(points: Points, curves: Mapping[int, Points]) -> str:
    """How the work compares with the last earlier curve's, at the largest size that both have."""
    number = max(curves)
    now, before = dict(points), dict(curves[number])
    n = max((n for n in now if now[n] and before.get(n)), default=None)
    ratio = 1 if n is None else now[n] / before[n]
    if (times := max(ratio, 1 / ratio)) < _NOTICEABLE:
        return ""
    this, that = "this attempt", f"attempt {number}"
    more, less = (this, that) if ratio > 1 else (that, this)
    factor = f"{times:,.0f}" if times >= 10 else f"{times:.1f}"
    return f"At n = {n:,}, {more} does {factor} times as much work as {less}."


def _render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _assets() -> tuple[str, str]:
    return asset(_environment(), "result.css", "portal.css"), asset(_environment(), "portal.js")


@cache
def _environment() -> Environment:
    environment = templates("tracegrade.cloud.portal")
    environment.globals.update(change=_change)
    return environment
