"""Whether a program's work grows faster than the reference's. Doubt counts in its favour.

The first of the RULES that applies gives an answer. Then the first of the DOUBTS about that answer
withdraws it. docs/growth.md words each one.
"""

from collections.abc import Callable
from typing import Final, NamedTuple

from tracegrade.growth.comparison import Comparison
from tracegrade.growth.orders import CONSTANT, EXPONENTIAL, LINEARITHMIC, ROOT
from tracegrade.growth.profile import has_unseen_work
from tracegrade.growth.series import is_erratic
from tracegrade.growth.thresholds import (
    CLEARLY_MORE,
    EXPONENTIAL_GAP,
    FAR_MORE,
    MIN_POINTS,
    REASSURING_SIZE,
    SPACINGS,
)


class Rule(NamedTuple):
    name: str
    worse: bool | None
    """What a rule finds, or what a doubt is about."""
    applies: Callable[[Comparison], bool]


def _steeper_exponential(c: Comparison) -> bool:
    is_steeper = c.ratio >= FAR_MORE and c.gap(min(SPACINGS)) > EXPONENTIAL_GAP
    return c.baseline.bar == EXPONENTIAL and is_steeper


def _factor_of_n(c: Comparison) -> bool:
    if c.paired and c.paired.low > LINEARITHMIC:
        return True
    return c.is_above and c.profile.estimate.low.degree >= c.baseline.bar.degree + 1


def _needless_order(c: Comparison) -> bool:
    """A sort's log factor is in the cost table, so it needs no large sizes to be sure."""
    return c.is_above and c.ratio >= CLEARLY_MORE and any(place.orders for place in c.excess)


def _pulls_away(c: Comparison) -> bool:
    return c.is_above and c.is_falling_behind and c.profile.size >= c.baseline.far_size


def _far_behind(c: Comparison) -> bool:
    """Its work varies too wildly to fit, but on most larger inputs it is far more."""
    behind = [ratio >= FAR_MORE for n, ratio in c.ratios.items() if n > REASSURING_SIZE]
    mostly = sum(behind) >= max(MIN_POINTS, len(behind) / 2)
    is_steeper = c.profile.estimate.best.degree >= c.baseline.bar.degree + 1
    return mostly and is_steeper and is_erratic(c.profile.points)


def _within_the_bar(c: Comparison) -> bool:
    estimate, bar = c.profile.estimate, c.baseline.bar
    if bar == EXPONENTIAL or (c.paired and c.paired.high <= LINEARITHMIC):
        return True
    likely = estimate.best <= bar and estimate.high.degree < bar.degree + 1
    only_a_log_in_doubt = estimate.low <= bar and estimate.high.degree == bar.degree
    return c.profile.size >= c.baseline.reassuring_size and (likely or only_a_log_in_doubt)


def _keeps_pace(c: Comparison) -> bool:
    estimate, bar = c.profile.estimate, c.baseline.bar
    is_narrow = estimate.high.degree < bar.degree + 1
    is_near = estimate.best.degree == bar.degree or not c.is_falling_behind
    is_far = c.profile.size >= c.baseline.far_size
    return is_far and (estimate.best <= bar or (is_narrow and is_near))


def _sorts_what_is_in_order(c: Comparison) -> bool:
    only_a_log = c.profile.estimate.low.degree == c.baseline.bar.degree
    return only_a_log and {place.in_order for place in c.excess} == {True}


def _stops_at_once(c: Comparison) -> bool:
    """A formula can beat the reference. A search that is over at once was only lucky."""
    beats_it = c.profile.estimate.best == CONSTANT and c.baseline.profile.estimate.low >= ROOT
    return beats_it and bool(c.early_exit)


def _is_excused(c: Comparison, excuse: str) -> bool:
    """The program is within the bar only because the bar was raised."""
    reads_more = c.profile.estimate.low > c.baseline.profile.estimate.high
    return c.baseline.excuse == excuse and reads_more and c.ratio >= CLEARLY_MORE


RULES: Final = (
    Rule("steeper exponential", True, _steeper_exponential),
    Rule("factor of n", True, _factor_of_n),
    Rule("needless order", True, _needless_order),
    Rule("pulls away", True, _pulls_away),
    Rule("far behind", True, _far_behind),
    Rule("within the bar", False, _within_the_bar),
    Rule("keeps pace", False, _keeps_pace),
    Rule("thin evidence", None, lambda c: True),
)
DOUBTS: Final = (
    Rule("reference unseen", True, lambda c: has_unseen_work(c.baseline.measurements)),
    Rule("sort in order", True, _sorts_what_is_in_order),
    Rule("unseen work", False, lambda c: has_unseen_work(c.measurements)),
    Rule("unseen work", None, lambda c: has_unseen_work(c.measurements)),
    Rule("reference unseen", False, lambda c: _is_excused(c, "reference unseen")),
    Rule("reference stops early", False, lambda c: _is_excused(c, "reference stops early")),
    Rule("stops at once", False, _stops_at_once),
)
UNFIT_INPUTS: Final = frozenset({"sort in order", "reference stops early", "stops at once"})
"""The doubts that another worst case can settle."""


def judge(comparison: Comparison) -> tuple[Rule, Rule | None]:
    rule = next(rule for rule in RULES if rule.applies(comparison))
    doubts = (doubt for doubt in DOUBTS if doubt.worse is rule.worse and doubt.applies(comparison))
    return rule, next(doubts, None)
