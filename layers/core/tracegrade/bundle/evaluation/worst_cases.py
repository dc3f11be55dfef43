"""The ladder: an assignment's worst cases at rising sizes, built once for each bundle."""

import random
import time
from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from itertools import pairwise, takewhile
from typing import Final

from tracegrade.model.exceptions import BundleError
from tracegrade.model.values import TOO_LARGE, Snapshot, snapshot
from tracegrade.model.wire import encode

# Exponential programs only ever reach the first few sizes, so those are close together.
# The middle ones give more samples of a program whose work depends on luck.
SIZES: Final = (
    *(2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24),
    *(32, 48, 64, 96, 128, 192, 256, 384),
    *(512, 1024, 2048, 4096, 16384, 131072, 1048576),
)
MAX_TOTAL_BYTES: Final = 250_000
# Only inputs that stay small as n grows, such as one number to factorise, go past this size.
MAX_BULKY_SIZE: Final = 4096
SMALL_INPUT_BYTES: Final = 1000
# A backstop for a `worst_case` that is itself slow. Ordinary ones need a hundredth of it.
MAX_CPU_SECONDS: Final = 1.0
MIN_RUNGS: Final = 4
MIN_LAST_STEP: Final = 1.2
MAX_DEGENERATE_SIZE: Final = 16
SEED: Final = 2014

_NOTHING: Final = (0, "", ("list",), ("tuple",), ("dict",), ("set",))

Maker = Callable[[int, random.Random], object]


def build_ladder(
    worst_case: Maker, max_size: int | None = None
) -> tuple[tuple[int, Snapshot], ...]:
    """`(n, worst_case(n, rng))` by rising size.

    A `worst_case` may be undefined for the smallest or the largest sizes, as when it samples
    from a fixed pool. Its exception is passed on only when that leaves too few rungs.
    """
    rungs: list[tuple[int, Snapshot]] = []
    error: Exception | None = None
    room, size, growth = MAX_TOTAL_BYTES, 0, 1.0
    deadline = time.thread_time() + MAX_CPU_SECONDS
    for n in _sizes(max_size):
        too_bulky = n > MAX_BULKY_SIZE and size > SMALL_INPUT_BYTES
        if too_bulky or size * growth > room:
            break
        if len(rungs) >= MIN_RUNGS and time.thread_time() > deadline:
            break
        try:
            arguments = _call_seeded(worst_case, n)
        except Exception as raised:
            error = error or raised
            if rungs and n > MAX_DEGENERATE_SIZE:
                break
            continue
        if not isinstance(arguments, tuple):
            raise BundleError(
                f"worst_case({n}, rng) returned a {type(arguments).__name__}, "
                "not a tuple of arguments. For one argument, write `return (value,)`."
            )
        frozen = snapshot(tuple(arguments))
        before, size = size, len(encode(frozen))
        growth = size / (before or size)
        if frozen == TOO_LARGE or size > room:
            break
        room -= size
        rungs.append((n, frozen))
    if len(rungs) < MIN_RUNGS:
        raise error or BundleError(
            "worst_case returns very large arguments even for a small n. "
            "Make their size proportional to n."
        )
    return tuple(rungs[_count_degenerate(rungs) :])


def by_true_size(worst_case: Maker, inputs: dict[int, Snapshot]) -> dict[int, Snapshot]:
    """Each input once, by the least `n` that gives it.

    A grid of `isqrt(n)` rows has 484 cells at n = 512. Fitted as 512, it would bend the curve.
    """
    ladder: dict[int, Snapshot] = {}
    for below, n in pairwise((min(inputs, default=0) - 1, *inputs)):
        if inputs[n] != inputs.get(below):
            gives_it = partial(_gives, worst_case, inputs[n])
            between = range(below + 1, n)
            is_stepped = between and gives_it(between[-1])
            least = between[bisect_left(between, True, key=gives_it)] if is_stepped else n
            ladder[least] = inputs[n]
    return ladder if len(ladder) >= MIN_RUNGS else inputs


def _gives(worst_case: Maker, arguments: Snapshot, n: int) -> bool:
    try:
        made = _call_seeded(worst_case, n)
    except Exception:  # It may be defined only for some sizes, such as even ones.
        return False
    return isinstance(made, tuple) and snapshot(tuple(made)) == arguments


def _sizes(max_size: int | None) -> tuple[int, ...]:
    """The limit is a size too, unless it is too close to the one before to give a slope."""
    if max_size is None or max_size >= SIZES[-1]:
        return SIZES
    sizes = tuple(n for n in SIZES if n <= max_size)
    return (*sizes, max_size) if max_size >= MIN_LAST_STEP * sizes[-1] else sizes


def _count_degenerate(rungs: list[tuple[int, Snapshot]]) -> int:
    """The first rungs, on which an argument such as `n // 10` has shrunk to nothing.

    The problem may well rule such inputs out, and then failing on one is no fault.
    """
    usual = _blanks(rungs[-1][1])
    small = [arguments for n, arguments in rungs[:-MIN_RUNGS] if n < MAX_DEGENERATE_SIZE]
    return sum(1 for _ in takewhile(lambda arguments: _blanks(arguments) > usual, small))


def _blanks(arguments: Snapshot) -> set[int]:
    assert isinstance(arguments, tuple)
    return {index for index, value in enumerate(arguments) if value in _NOTHING}


def _call_seeded(worst_case: Maker, n: int) -> object:
    """One seed for all sizes makes the inputs alike, so that work varies with n and not luck."""
    state = random.getstate()
    random.seed(SEED)  # for a worst_case that ignores its `rng`
    try:
        return worst_case(n, random.Random(SEED))
    finally:
        random.setstate(state)
