"""Why a program is slow and what to try, checked against its run.

`run_parts` joins the counts to the syntax tree, and `blame` picks the outermost parts that are too
slow. The three `slow_` modules read what each is doing, and name one of the `remedies` for it.
`diagnosing` gathers that into frozen `slowdowns`, and `phrasing` then puts them into words.
"""

from collections.abc import Collection

from tracegrade.advice.diagnosing import diagnose
from tracegrade.advice.phrasing import Phrasing
from tracegrade.advice.run_parts import Run
from tracegrade.growth import Assessment
from tracegrade.model.result import HotSpot
from tracegrade.submission import Submission

__all__ = ["hot_spots"]


def hot_spots(
    assessment: Assessment, submission: Submission, forbidden: Collection[str] = ()
) -> tuple[HotSpot, ...]:
    """The lines to change, with the outermost cause first. The assessment must have a judgement.

    Args:
        forbidden: The calls that the assignment forbids, which are never suggested.
    """
    run = Run(assessment, submission.source)
    return Phrasing(submission.where, forbidden, run.is_worse).hot_spots(diagnose(run))
