"""How many items a library call handles, from its operands and perhaps its result.

Numbers pass through `whole` and `span`, so that none of the program's own methods is called.
"""

from collections import deque
from itertools import compress, count, repeat
from operator import is_
from typing import Any, Final

from tracegrade.guest.costs.operators import arithmetic_time, common_prefix
from tracegrade.guest.costs.sizes import TEXTS, deep_size, digits, log, long_text, size, span, whole

_MAX_EUCLID_BITS: Final = 256


def counted_in(sequence: Any, item: Any, *bounds: Any) -> int:
    return len(span(sequence, *bounds))


def found(result: Any, sequence: Any, item: Any, *bounds: Any) -> int:
    searched = span(sequence, *bounds)
    return result + 1 - searched.start if type(result) is int and result >= 0 else len(searched)


def found_from_the_end(result: Any, text: Any, part: Any, *bounds: Any) -> int:
    searched = span(text, *bounds)
    return searched.stop - result if type(result) is int and result >= 0 else len(searched)


def removed_from_deque(items: Any, item: Any) -> int:
    """Unlike a list, a deque need not move what follows."""
    return _position(deque.__iter__(items), item, size(items))


def inserted_in_order(result: Any, items: Any, item: Any, *_: Any) -> int:
    moved = _position(reversed(items), item, size(items)) if type(items) is list else size(items)
    return max(log(size(items)), moved)


def _position(items: Any, item: object, default: int) -> int:
    return next(compress(count(), map(is_, items, repeat(item))), default)


def prefix_checked(result: Any, text: Any, part: Any, *bounds: Any) -> int:
    if result is True or type(text) is not str or type(part) is not str:
        return size(part)
    start = span(text, *bounds).start
    end = start + len(part)
    # CPython looks at the last character first.
    return common_prefix(text[start:end], part) if text[end - 1 : end] == part[-1:] else 0


def suffix_checked(result: Any, text: Any, part: Any, *bounds: Any) -> int:
    return size(part) if result is True else 0


def copied(result: Any, source: Any, *_: Any) -> int:
    """An immutable value that needs no change is handed back as it is."""
    return 0 if result is source else max(size(source), size(result))


def confirmed(result: Any, text: Any) -> int:
    """`isdigit` and its kin. A no may have come at the first character."""
    return size(text) if result is True else 0


def queued(queue: Any, *_: Any) -> int:
    is_heap = type(queue).__name__ == "PriorityQueue" and type(queue).__module__ == "queue"
    return log(size(queue.queue)) if is_heap else 0


def written(result: Any, value: Any = "", *_: Any) -> int:
    """`str` and its kin. Text is its own `str`."""
    if result is value:
        return 0
    return max(long_text(result), 0 if type(value) in TEXTS else deep_size(value))


def halvings(items: Any, *_: Any) -> int:
    return log(size(items))


def most_common(counter: Any, wanted: Any = None) -> int:
    items = size(counter)
    picked = items if wanted is None else min(whole(wanted), items)
    return items + picked * log(picked)


def number_or_size(value: Any = 0, *_: Any) -> int:
    return value if type(value) is int else size(value)


def chosen(total: Any, wanted: Any = None) -> int:
    """The multiplications in `math.comb`."""
    return whole(total) if wanted is None else min(whole(wanted), whole(total) - whole(wanted))


def squarings(base: Any, exponent: Any, modulus: Any = None) -> int:
    return 0 if modulus is None else whole(exponent).bit_length()


def power_time(base: Any, exponent: Any, modulus: Any = None) -> int:
    if modulus is None:
        return arithmetic_time("**", base, exponent)
    return squarings(base, exponent, modulus) * digits(modulus) ** 2


def euclid_steps(*numbers: Any) -> int:
    steps, divisor = 0, 0
    for number in map(abs, map(whole, numbers)):
        if number.bit_length() > _MAX_EUCLID_BITS:
            return sum(whole(each).bit_length() for each in numbers) // 4
        while number:
            steps, divisor, number = steps + 1, number, divisor % number
    return steps
