"""Warnings that follow from the specs alone, with no program run."""

from collections.abc import Iterator
from itertools import permutations

from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.matching import Matcher
from tracegrade.model.patterns import Pattern
from tracegrade.teaching.check.decoys import any_loop, as_program
from tracegrade.teaching.check.findings import Finding, describe_choices, why_unfinished


def check_specs(bundle: Exercise) -> Iterator[Finding]:
    telling = []
    for spec in bundle.specs:
        if problem := why_unfinished(spec.name, spec.feedback):
            yield _warn(spec, problem)
        if problem := _why_vague(bundle, spec):
            yield _warn(spec, problem)
        else:
            telling.append(spec)
    yield from _overlaps(bundle, telling)


def observes(pattern: Pattern) -> bool:
    return any(location.role.startswith("observe") for location in pattern.locations)


def _why_vague(bundle: Exercise, spec: Spec) -> str:
    if not any(map(observes, spec.patterns)):
        effect = "it names no strategy" if spec.patterns else "it never matches"
        return (
            f"The spec {spec.name} observes nothing on its inputs, so {effect}. "
            "Observe the values that mark this strategy, and check that the call is reached."
        )
    # A full match accounts for all other work, so there one pass over the data does say something.
    decoy = any_loop(bundle.inputs, data=not spec.efficient)
    match = Matcher(decoy).match(spec.plans, spec.inputs, full=False)
    if match.status != "match":
        return ""
    return (
        f"The spec {spec.name}{describe_choices(match.choices)} observes only values that any loop "
        "would produce, such as indexes, conditions or the input itself, so it will match by "
        "accident. Observe what only this strategy computes, on inputs with distinctive values."
    )


def _overlaps(bundle: Exercise, specs: list[Spec]) -> Iterator[Finding]:
    """Pairs in which one spec's own values are enough to match the other."""
    reported: set[frozenset[str]] = set()
    programs = {
        spec.name: [
            Matcher(as_program(pattern, spec.inputs, len(bundle.inputs)))
            for pattern in spec.patterns
        ]
        for spec in specs
    }
    for broad, narrow in permutations(specs, 2):
        pair = frozenset((broad.name, narrow.name))
        if pair in reported or narrow.name in broad.unless:
            continue
        if broad.efficient and (not narrow.efficient or broad.name in narrow.unless):
            continue  # Slow programs often do all that a fast one does; covers tell them apart.
        plans = [plan for plan in broad.plans if observes(plan.pattern)]
        for program in programs[narrow.name]:
            if program.match(plans, broad.inputs, full=broad.efficient).status == "match":
                reported.add(pair)
                yield _warn(
                    broad,
                    f"The specs {broad.name} and {narrow.name} overlap: the values that "
                    f"{narrow.name} observes are enough to match {broad.name}. Make {broad.name} "
                    f"observe more, give it unless=[{narrow.name!r}], or merge the two.",
                )
                break


def _warn(spec: Spec, message: str) -> Finding:
    return Finding("warning", spec.file, spec.line, message)
