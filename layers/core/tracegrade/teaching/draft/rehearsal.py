"""Finding a draft's pattern without loading it.

A draft is made of students' code, so only the sandbox runs it: as a copy in which each spec
statement is an ordinary function. The pattern is read from that copy's recording.
"""

import ast
import copy
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Final

from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.gathering import record
from tracegrade.model.patterns import Pattern, SpecLocation
from tracegrade.model.shapes import Shape
from tracegrade.model.values import WILDCARD, Snapshot, call_snapshot
from tracegrade.teaching.draft.options import key_named
from tracegrade.teaching.draft.spec_file import STATEMENTS, Variant, spec_function, unparse

_EVENT: Final = "tracegrade_event_"


def rehearse(
    name: str, variant: Variant, bundle: Exercise, inputs: Sequence[int]
) -> Pattern | None:
    """The pattern that the variant will have once it is loaded, or None if it fails to run."""
    spec = spec_function(name, variant.parameters, list(variant.body))
    statements = copy.deepcopy([*variant.definitions, spec])
    sites: list[ast.Call] = []
    for node in [node for statement in statements for node in ast.walk(statement)]:
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in STATEMENTS:
            sites.append(copy.copy(node))
            node.func, node.keywords = ast.Name(f"tracegrade_site_{len(sites)}", ast.Load()), []
    # The last event of a run shows that it got to its end.
    statements[-1].body += ast.parse("tracegrade_site_0()").body  # type: ignore[attr-defined]
    source = "".join(
        f"def tracegrade_site_{n}(*arguments):\n    {_EVENT}{n} = arguments\n"
        for n in range(len(sites) + 1)
    )
    source += "\n".join(["ANY = None", *map(unparse, statements), ""])
    request = replace(bundle.request, source=source, shape=Shape(name), prelude="", forbidden=())
    recording = record(request, bundle)
    if len(recording.traces) <= max(inputs):
        return None

    numbers = {f"{_EVENT}{n}": n for n in range(len(sites) + 1)}
    traces = []
    for trace in (recording.traces[number] for number in inputs):
        events: list[tuple[int, Any]] = [
            (numbers[variable], recording.values[value])
            for at, value in zip(trace.locations, trace.values, strict=True)
            if (variable := recording.locations[at].variable) in numbers
        ]
        if not events or events.pop()[0] != 0:
            return None
        if not all(
            n and type(v) is tuple and len(v) == len(sites[n - 1].args) + 1 for n, v in events
        ):
            return None
        traces.append(tuple((n - 1, _observed(sites[n - 1], v[1:])) for n, v in events))
    return Pattern((), tuple(map(_location, sites)), tuple(traces))


def _location(site: Any) -> SpecLocation:
    key = site.keywords[0].value.attr if site.keywords else ""
    return SpecLocation(site.func.id, "", 0, key=key_named(key))


def _observed(site: Any, values: Sequence[Snapshot]) -> Snapshot:
    if not site.func.id.endswith("_call"):
        return values[0]
    given = zip(site.args[1:], values[1:], strict=True)
    arguments = (WILDCARD if getattr(node, "id", "") == "ANY" else value for node, value in given)
    return call_snapshot(site.args[0].value, arguments)
