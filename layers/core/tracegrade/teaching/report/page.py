"""The class report: one HTML file that loads nothing, and runs no script but its own."""

import re
from base64 import b64encode
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files
from typing import Final

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from tracegrade.model.result import Growth, Result
from tracegrade.teaching.inbox import Program, group_unmatched
from tracegrade.teaching.report.chart import Chart, Points
from tracegrade.teaching.report.listing import listing

VERDICTS: Final = ("efficient", "inefficient", "unknown", "incorrect", "rejected")
NO_STRATEGY: Final = "no strategy"
# These would hide or reorder the text around them, or cannot be encoded.
_MISLEADING: Final = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)
_CHART_SIZE: Final = (340, 220)


@dataclass(frozen=True)
class Share:
    """The correct programs whose best strategy has this name, and how their work grows."""

    name: str
    verdict: str
    feedback: str
    count: int
    growth_class: str
    """The commonest."""
    curves: tuple[Points, ...]


def page(title: str, programs: Sequence[Program]) -> bytes:
    """The report on `programs`, as UTF-8."""
    results = [program.result for program in programs]
    growths = [result.growth for result in results if result.growth]
    reference = tuple(
        sorted(dict(p for growth in growths for p in growth.reference_points).items())
    )
    verdicts = Counter(result.verdict for result in results)
    shares = _shares(results)
    numbers = {id(program): number for number, program in enumerate(programs, 1)}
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
        verdicts={name: verdicts[name] for name in VERDICTS if verdicts[name]},
        correct=sum(share.count for share in shares),
        shares=shares,
        reference=reference,
        reference_class=growths[0].reference_class if growths else "",
        class_chart=Chart.around([reference, *(g.points for g in growths)], *_CHART_SIZE),
        groups=group_unmatched(programs),
    ).encode()


def _shares(results: list[Result]) -> list[Share]:
    by_strategy = defaultdict(list)
    for result in results:
        if name := _strategy(result):
            by_strategy[name].append(result)
    shares = [_share(name, alike) for name, alike in by_strategy.items()]
    return sorted(shares, key=lambda share: (share.name == NO_STRATEGY, -share.count, share.name))


def _share(name: str, results: list[Result]) -> Share:
    first = results[0]
    growths = [result.growth for result in results if result.growth]
    classes = Counter(growth.growth_class for growth in growths)
    return Share(
        name=name,
        verdict=first.verdict if first.strategies else "unknown",
        feedback=first.strategies[0].feedback if first.strategies else "",
        count=len(results),
        growth_class=classes.most_common(1)[0][0] if classes else "",
        curves=tuple(sorted({growth.points for growth in growths})),
    )


def _strategy(result: Result) -> str:
    """The name that a correct program is counted under. Nothing for any other program."""
    if result.verdict in ("rejected", "incorrect"):
        return ""
    return result.strategies[0].name if result.strategies else NO_STRATEGY


def _own_chart(growth: Growth) -> Chart:
    return Chart.around([growth.points, growth.reference_points], *_CHART_SIZE)


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_visible,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(listing=listing, strategy_of=_strategy, own_chart=_own_chart)
    return environment


def _visible(value: object) -> object:
    if type(value) is str:  # Markup is our own, or has been through here
        return _MISLEADING.sub(lambda found: ascii(found[0])[1:-1], value)
    return value


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"
