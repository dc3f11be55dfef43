"""The hot lines of a slow program come from the package `advice`."""

from tracegrade.advice import hot_spots

__all__ = ["hot_spots"]
