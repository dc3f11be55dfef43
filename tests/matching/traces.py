"""Recordings and patterns, written out by hand."""

from tracegrade.matching import Matcher, Planner
from tracegrade.model.patterns import Pattern, SpecLocation
from tracegrade.model.traces import Location, Recording, Trace
from tracegrade.model.values import WILDCARD, call_snapshot, snapshot


class Raw:
    """A value that is a snapshot already."""

    def __init__(self, value):
        self.value = value


ANY = Raw(WILDCARD)


def freeze(value):
    return value.value if isinstance(value, Raw) else snapshot(value)


def call(name, *arguments):
    return Raw(call_snapshot(name, map(freeze, arguments)))


def value_at(line, variable="", **fields):
    return Location("value", line, variable=variable, **fields)


def call_at(line, hides_loop=True, **fields):
    return Location("call", line, hides_loop=hides_loop, **fields)


def loop_at(line, **fields):
    return Location("loop", line, **fields)


def spec_at(line, role="observe", **fields):
    return SpecLocation(role, "spec.py", line, **fields)


def recording(*traces, complete=True):
    """Each trace is a list of (location, value). A bare line stands for a value location."""
    locations, values, built = {}, {}, []
    for trace in traces:
        places = [value_at(at) if isinstance(at, int) else at for at, _ in trace]
        built.append(
            Trace(
                tuple(locations.setdefault(at, len(locations)) for at in places),
                tuple(values.setdefault(freeze(value), len(values)) for _, value in trace),
                complete,
            )
        )
    return Recording(tuple(locations), tuple(values), tuple(built))


def pattern(*traces, choices=()):
    """Each trace is a list of (location, value). A bare line stands for an `observe`."""
    locations = {}

    def event(at, value):
        place = spec_at(at) if isinstance(at, int) else at
        return locations.setdefault(place, len(locations)), freeze(value)

    built = tuple(tuple(event(*pair) for pair in trace) for trace in traces)
    return Pattern(choices, tuple(locations), built)


def plans(*patterns):
    return [*map(Planner().plan, patterns)]


def match(spec, student, full=False, **options):
    patterns = [spec] if isinstance(spec, Pattern) else spec
    inputs = tuple(range(len(student.traces)))
    return Matcher(student, **options).match(plans(*patterns), inputs, full=full)


def matches(spec_trace, student_trace, full=False):
    status = match(pattern(spec_trace), recording(student_trace), full).status
    assert status != "gave up"
    return status == "match"


def mapped_lines(found, student):
    """The witness, from spec lines to student lines."""
    return {
        found.pattern.locations[at].line: [student.locations[m].line for m in target]
        for at, target in found.witness.items()
    }
