"""Guesses at the body of `worst_case(n, rng)`, from the shapes of the tests."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any, Final

from tracegrade.teaching.scaffold.from_solution.calls import Call
from tracegrade.teaching.scaffold.from_solution.expressions import (
    CONTAINERS,
    is_distinct,
    is_sorted,
    large,
    of_usual_type,
    small,
    tuple_of,
)

_TAKEN: Final = ("n", "rng", "steps", "isqrt", "len", "list", "range", "sorted", "sum", "tuple")
# Characters: a longer test would make a worst case that repeats it hard to read.
_SHORT: Final = 100
_LAST_TWO: Final = "sum({}[-2:])"

Columns = dict[str, Sequence[Any]]
"""For each parameter, its value in each test."""


def guesses(calls: Sequence[Call]) -> Iterator[tuple[list[str], list[str]]]:
    """Statements, and the names of the arguments that they make. `calls` has the heaviest first."""
    calls = [call for call in calls if not call.raised] or calls
    columns = _columns(sorted(calls, key=lambda call: len(repr(call.arguments)) > _SHORT))
    for repeats in (False, True):
        with suppress(ValueError):
            lines = _arguments(columns, repeats)
            if calls[0].steps is not None:
                lines += _steps([call.steps or [] for call in calls])
            names = [*columns]
            if "n_ = n" in lines:
                lines.remove("n_ = n")
                names[names.index("n_")] = "n"
            yield lines, names


def _columns(calls: Sequence[Call]) -> Columns:
    """From the calls that have the usual number and types of arguments."""
    kinds = [[float if type(a) is int else type(a) for a in call.arguments] for call in calls]
    usual = max(kinds, key=kinds.count)
    alike = [call for call, kind in zip(calls, kinds, strict=True) if kind == usual]
    names = alike[0].parameters
    if len(names) != len(usual):
        names = tuple(f"argument{index}" for index in range(1, len(usual) + 1))
    rows = zip(*(call.arguments for call in alike), strict=True)
    return {f"{n}_" if n in _TAKEN else n: row for n, row in zip(names, rows, strict=True)}


def _arguments(columns: Columns, repeats: bool) -> list[str]:
    """With `repeats`, the heaviest test is repeated, which keeps a structure such as brackets."""
    containers = {name: v for name, v in columns.items() if type(v[0]) in CONTAINERS and any(v)}
    numbers = {name: v for name, v in columns.items() if {*map(type, v)} == {int}}
    growing = {name: v for name, v in containers.items() if len({*map(len, v)}) > 1}
    if not growing and all(len({*v}) == 1 for v in numbers.values()):
        growing = containers
    code: dict[str, str] = {}
    for name, values in growing.items():
        nodes = next((other for other in numbers if _numbers_nodes(numbers[other], values)), "")
        twin = next(
            (o for o in code if o in growing and _lengths(growing[o]) == _lengths(values)), ""
        )
        if repeats:
            code[name] = _repeated(values)
        elif nodes:
            code |= {nodes: "n", name: large(values, top="n")}
        else:
            code[name] = large(values, f"len({twin})" if "fromkeys" in code.get(twin, "") else "n")
    if not growing and numbers:
        code[max(numbers, key=lambda name: len({*numbers[name]}))] = "n"
    lead = next(iter(growing or code), "")
    for name, values in columns.items():
        if name in numbers and name not in code:
            code[name] = _number(values, lead, columns[lead], repeats)
            if code[name] == _LAST_TWO.format(lead) and code[lead].startswith("rng."):
                code[lead] = f"sorted({code[lead]})"  # Only one pair fits, and it is found last.
        code.setdefault(name, repr(values[0]))
    return [f"{name} = {expression}" for name, expression in code.items()]


def _lengths(values: Sequence[Any]) -> list[int]:
    return [*map(len, values)]


def _repeated(values: Sequence[Any]) -> str:
    is_text = isinstance(values[0], str)
    if type(values[0]) not in (str, list, tuple) or is_sorted(values):
        raise ValueError("Repeating would break the order.")
    if not is_text and is_distinct(values):
        raise ValueError("Repeating would add duplicates.")
    return f"{values[0]!r} * n"


def _numbers_nodes(counts: Sequence[int], graphs: Sequence[Any]) -> bool:
    """Whether these are lists of pairs, whose numbers are all up to the count."""
    edges = [(count, edge) for count, graph in zip(counts, graphs, strict=True) for edge in graph]
    return all(
        type(edge) in (list, tuple)
        and len(edge) == 2
        and all(type(node) is int and 0 <= node <= count for node in edge)
        for count, edge in edges
    ) and any(count != len(graph) for count, graph in zip(counts, graphs, strict=True))


def _number(values: Sequence[int], lead: str, leads: Sequence[Any], repeats: bool) -> str:
    """A whole number, by how it stands to the first argument that grows."""
    pairs = [*zip(values, leads, strict=True)]
    if type(leads[0]) is int:
        if repeats or len({*values}) == 1:
            return repr(values[0])
        return "n // 2" if all(0 <= value <= other for value, other in pairs) else "n + 1"
    if all(value == len(items) for value, items in pairs):
        return f"len({lead})"
    if len({*values}) == 1:
        return repr(values[0])
    if all(0 <= value <= len(items) for value, items in pairs):
        return f"len({lead}) // 2"
    if all(type(items) in (list, tuple) and {*map(type, items)} <= {int} for items in leads):
        if all(value in items for value, items in pairs):
            return f"{lead}[-1]"
        if all(value in map(sum, combinations(items, 2)) for value, items in pairs):
            return _LAST_TWO.format(lead)
        if not repeats:
            return "10 * n"
    return repr(values[0])


def _steps(series: Sequence[list[Any]]) -> list[str]:
    """Each method in turn, many times. The first, which tends to fill the object, most often."""
    longest_first = [step for steps in sorted(series, key=len, reverse=True) for step in steps]
    made = [step for step in longest_first if isinstance(step, tuple)]
    methods = sorted(dict.fromkeys((s[0], len(s)) for s in made), key=lambda m: m[1] == 1)
    lines = ["steps = []"]
    for index, (method, width) in enumerate(methods):
        own = [[s for s in steps if s[:1] == (method,) and len(s) == width] for steps in series]
        fields = [repr(method)]
        for place in range(1, width):
            runs = [[step[place] for step in steps] for steps in own]
            values = of_usual_type([value for run in runs for value in run])
            fields.append("i + 1" if type(values[0]) is int and is_sorted(runs) else small(values))
        count = f"n // {len(methods)}" if index else "n"
        lines.append(f"steps += [{tuple_of(fields)} for i in range({count})]")
    if reads := [*dict.fromkeys(step for step in longest_first if isinstance(step, str))]:
        lines.append(f"steps += {reads}")
    return lines
