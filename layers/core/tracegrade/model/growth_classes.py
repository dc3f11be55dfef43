"""The growth classes, as specs and results spell them."""

from typing import Final

GROWTH_CLASSES: Final = (
    "1",
    "log n",
    "sqrt n",
    "n",
    "n log n",
    "n sqrt n",
    "n^2",
    "n^2 log n",
    "n^3",
    "exponential",
)


def rank(growth_class: str) -> int:
    """Faster-growing classes have higher ranks."""
    return GROWTH_CLASSES.index(growth_class)
