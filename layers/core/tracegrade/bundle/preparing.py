"""From what a bundle's code defines to a prepared bundle: its answers, baselines and plans."""

from collections.abc import Mapping
from typing import Any

from tracegrade.bundle.answering import answered
from tracegrade.bundle.definition import Definition
from tracegrade.bundle.example_folders import example_folders
from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.bundle.reference_growth import measure_reference
from tracegrade.growth import Baseline
from tracegrade.matching import Planner
from tracegrade.model.exceptions import BundleError, RunnerError
from tracegrade.sandbox.host.runner import unsupported_reason


def prepare(name: str, files: Mapping[str, bytes], definition: Definition) -> Exercise:
    """Raises BundleError, or RunnerError if the sandbox fails but might not on another try."""
    folders = example_folders(files, {spec.name for spec in definition.specs})
    baselines: tuple[Baseline, ...] = ()
    obstacle: BundleError | RunnerError | None = None
    is_a_file = definition.reference.is_a_file
    if (definition.worst_cases or is_a_file) and (reason := unsupported_reason()):
        obstacle = RunnerError(reason)
    elif is_a_file:
        definition = answered(definition, files)
        baselines = measure_reference(name, definition, files)
    else:
        try:
            baselines = measure_reference(name, definition, files)
        except BundleError as error:
            obstacle = error
    planner = Planner()
    specs = tuple(Spec.planned(written, planner) for written in definition.specs)
    fields: dict[str, Any] = {**vars(definition), "specs": specs, "folders": folders}
    return Exercise(**fields, name=name, files=files, baselines=baselines, obstacle=obstacle)
