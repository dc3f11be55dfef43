"""The specs that a bundle declares, and mistakes in how they relate to each other."""

from collections.abc import Mapping

from tracegrade.authoring.language import DECLARED, Declaration
from tracegrade.authoring.spec_runs import relative_path
from tracegrade.authoring.validation import did_you_mean
from tracegrade.model.exceptions import BundleError


def declared_specs() -> list[Declaration]:
    by_name: dict[str, Declaration] = {}
    for found in sorted(DECLARED, key=lambda d: (d.file, d.line)):
        first = by_name.setdefault(found.name, found)
        # The same place twice is one file that another has imported under a second name.
        if (first.file, first.line) != (found.file, found.line):
            raise BundleError(
                f"There is already a strategy named {found.name}, at {relative_path(first.file)}:"
                f"{first.line}. Rename one of them, or make them one spec with a choice.",
                relative_path(found.file),
                found.line,
            )
    for spec in by_name.values():
        _check_unless(spec, by_name)
    return list(by_name.values())


def _check_unless(spec: Declaration, by_name: Mapping[str, Declaration]) -> None:
    place = relative_path(spec.file), spec.line
    for name in spec.unless:
        if name not in by_name:
            problem = f"unless= names {name!r}, but no spec has that name."
            raise BundleError(problem + (did_you_mean(name, by_name) or " Remove it."), *place)
    reached = list(spec.unless)
    for name in filter(by_name.__contains__, reached):
        reached += [rival for rival in by_name[name].unless if rival not in reached]
    if spec.name in reached:
        raise BundleError(
            f"unless= leads from {spec.name} back to itself, so a program could lose every match. "
            "Keep it only on the strategy that should give way.",
            *place,
        )
