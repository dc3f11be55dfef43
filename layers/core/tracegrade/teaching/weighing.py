"""What the grader would make of a match that does not exist yet."""

from tracegrade.bundle.definition import Spec
from tracegrade.model.growth_classes import rank
from tracegrade.model.result import Result


def growth_contradicts(result: Result, spec: Spec) -> bool:
    """Would the program's growth make the grader drop a match with this spec?"""
    if result.growth is None:
        return False
    measured = rank(result.growth.growth_class)
    if spec.efficient:
        return result.verdict == "inefficient" and measured > rank(result.growth.reference_class)
    return spec.growth is not None and measured < rank(spec.growth)
