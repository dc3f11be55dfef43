"""Every number that growth depends on, with its reason. docs/growth.md shows the same table.

A slope is the k for which work = c * n^k. A ratio is a program's work over the reference's.
"""

from typing import Final

# How far to measure.

FIRST_SIZES: Final = (3, 4, 6, 8, 16, 32, 64, 256, 1024, 16384, 131072, 1048576)
"""For the first run: close together where an exponential program ends, then far apart."""
FIRST_BYTES: Final = 30_000
"""A larger input takes longer to send than to grade, so it waits for a doubt."""
FIRST_FUEL: Final = 40_000
"""Takes nested loops to n = 64 and a linear program to 1,024, in about ten milliseconds."""
ROOM: Final = 3
"""The first run has at least this many times the fuel that the reference itself needs."""
FURTHER_FUELS: Final = (400_000, 1_500_000, 8_000_000)
"""One run each, spent only on a doubt. The first takes nested loops to CONVINCING_SIZE."""
REFERENCE_FUELS: Final = (250_000, 1_000_000, 5_000_000)
"""They take the reference about as far as a slightly slower program may have to go."""
STRIDE: Final = 4
"""n must grow this many times for a change of trend to stand out from rounding."""
REASSURING_SIZE: Final = 32
"""Below this, the faster-growing part of a program may not have started."""
CONVINCING_SIZE: Final = 256
"""Below this, a loop that a constant bounds, such as an alphabet's size, can look unbounded."""
FAR_SIZE: Final = 1024
"""Below this, luck or a loop that levels off can pass for a factor of log n."""

# How to fit.

MIN_POINTS: Final = 3
"""They give two slopes, so that one can be checked against the other."""
SMALL: Final = 8
"""A smaller size or count is mostly special cases and rounding."""
SPACINGS: Final = (1.9, 1.3)
"""Slopes are taken between sizes that about double or, if there are too few, that differ less."""
WOBBLE: Final = 0.03
"""Slopes that differ by less are the same slope. A factor of log n adds five times as much."""
LUCK: Final = 1.3
"""A count that is this many times off the line through its neighbours is partly luck."""
EXPONENTIAL_SLOPE: Final = 3.6
"""Few programs with polynomial work are steeper, and those do not keep getting steeper."""
RARE: Final = 200
"""A place that does this many times less than its order stands for rises only by chance."""
LARGE_FIXED_WORK: Final = 200
"""Less at one place is soon outgrown, and may be the problem's own work at a small n."""

# How to compare.

CLEARLY_MORE: Final = 1.5
"""The choice of units explains a smaller ratio."""
NARROW_GAP: Final = 0.08
"""A ratio that rises at this slope is pulling away. A factor of log n adds twice as much."""
EXPONENTIAL_GAP: Final = 2.5
"""Between two exponentials a factor of n or n^2, as for copying each subset, is forgiven."""
FAR_MORE: Final = 10
"""Luck does not give this ratio on most inputs."""
HEAVY: Final = 50
"""A student is told of this ratio even in the reference's class. Few good programs reach it."""
MOVES_PER_STEP: Final = 100
"""Python copies about this many items in the time that one step of a loop takes."""
FEW_ITEMS: Final = 6
"""This much memory is a handful of variables, in whatever container, and shows no growth."""
MORE_MEMORY: Final = 3
"""A smaller ratio of memory is within reach of a look that missed the reference's peak."""
