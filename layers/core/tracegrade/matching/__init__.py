"""Decides whether a program's traces match a spec's. See docs/matching.md."""

from tracegrade.matching.matcher import Match, Matcher
from tracegrade.matching.plan import Plan, Planner

__all__ = ["Match", "Matcher", "Plan", "Planner"]
