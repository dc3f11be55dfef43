"""Templates in which users' text stays text, and the styles and scripts that go with them."""

import re
from base64 import b64encode
from collections.abc import Iterable
from hashlib import sha256
from typing import Final

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from tracegrade.model.showing import counted
from tracegrade.views.chart import Chart, Points
from tracegrade.views.listing import listing, quoted, where

# These would hide or reorder the text around them, or cannot be encoded.
_MISLEADING: Final = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)
_CHART_SIZE: Final = (340, 220)


def templates(package: str) -> Environment:
    """Those in the `templates` folder of `package`, which can import `result.html`."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader(__package__)]),
        autoescape=True,
        finalize=_visible,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        chart_around=_chart, counted=counted, listing=listing, quoted=quoted, where=where
    )
    return environment


def asset(environment: Environment, *names: str) -> Markup:
    """Files of ours, joined, to put inside a page."""
    assert environment.loader
    return Markup("".join(environment.loader.get_source(environment, name)[0] for name in names))


def hash_source(text: str) -> str:
    """What allows this style or script, and no other, in a content security policy."""
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _chart(curves: Iterable[Points]) -> Chart:
    return Chart.around(curves, *_CHART_SIZE)


def _visible(value: object) -> object:
    if type(value) is str:  # Markup is our own, or has been through here
        return _MISLEADING.sub(lambda found: ascii(found[0])[1:-1], value)
    return value
