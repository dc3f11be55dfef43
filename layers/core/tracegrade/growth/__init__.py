"""The second witness: how a program's work grows with its input, beside the reference's."""

from tracegrade.bundle.reference_growth import measure_reference
from tracegrade.growth.assessment import Assessment, assess
from tracegrade.growth.baseline import Baseline

__all__ = ["Assessment", "Baseline", "assess", "measure_reference"]
