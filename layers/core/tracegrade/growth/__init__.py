"""How a program's work grows with its input, beside the reference's.

It only reasons about measurements. Making them, and wording what they show, is `grading`'s job.
"""

from tracegrade.growth.assessment import Assessment, Trend, assess, worst
from tracegrade.growth.baseline import Baseline
from tracegrade.growth.planning import next_rungs

__all__ = ["Assessment", "Baseline", "Trend", "assess", "next_rungs", "worst"]
