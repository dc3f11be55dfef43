"""The rules of the builtins that go through an iterable in a way of their own."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby, islice, pairwise, starmap
from operator import gt
from typing import Any, Final

from tracegrade.guest.costs.rules import LARGE, Account, Finish, Rule, reads, reads_until_done
from tracegrade.guest.costs.sizes import (
    CONTAINERS,
    SHORT_TEXT,
    is_container,
    is_hidden_iterator,
    log,
    long_text,
    size,
)
from tracegrade.model.call_names import IN_ORDER
from tracegrade.model.values import VIEWS

_MAX_TURNS: Final = 6


def sorts(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish | None:
    """Always n log n, since the next input may not be as kind as this one."""
    source = operands[0]
    items = size(source)
    if not items:
        reads(0, 1)(account, operands, options)
        return lambda result: account.charge(size(result) * log(size(result)))
    account.charge(items * log(items))
    if items < LARGE or type(source) not in (list, tuple, str, dict, deque, *VIEWS):
        return None
    before = [*source]
    return lambda result: IN_ORDER if _was_in_order(before, result or source) else None


def _was_in_order(before: list[Any], after: list[Any]) -> bool:
    """Whether the items made only a few runs. Going by identity needs no key or comparison."""
    ranks = dict(zip(map(id, after), range(len(after)), strict=True))
    distinct = (rank for rank, _ in groupby(map(ranks.__getitem__, map(id, before))))
    turns = groupby(starmap(gt, pairwise(distinct)))
    return next(islice(turns, _MAX_TURNS, None), None) is None


def picks(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
    """`min` and `max`: of one iterable, or of their few arguments."""
    if len(operands) == 1:
        reads()(account, operands, options)


def picks_several(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish:
    """`nlargest` and `nsmallest`: one pass, with a heap of the best so far."""
    reads(1, 2)(account, operands, options)
    return lambda result: account.charge(size(result) * log(size(result)))


def sums(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
    """Summing lists or tuples copies the total so far for each one."""
    start = operands[1] if len(operands) > 1 else options.get("start")
    if type(start) not in (list, tuple):
        reads(0, 1)(account, operands, options)
        # How much a sum of Counters copies depends on which of their keys are equal.
        account.unseen |= is_container(start) and size(operands[0]) not in range(1, LARGE)
        return

    def copying(parts: Iterable[Any]) -> Iterator[Any]:
        total = size(start)
        for part in parts:
            total += size(part)
            account.charge(total)
            yield part

    operands[0] = copying(operands[0])


def joins(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish:
    pieces = operands[1]
    reads(1)(account, operands, options)
    if size(pieces) == 1:
        return lambda result: None
    if size(pieces):
        return lambda result: account.charge(long_text(result, size(pieces)))
    return lambda result: account.charge(size(result) // SHORT_TEXT)


def looks_up(*, smaller: bool) -> Rule:
    """A set's method. Given another set, it goes through only the smaller one, or its own."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        if all(issubclass(type(other), (set, frozenset)) for other in operands[1:]):
            account.charge(min(map(size, operands)) if smaller else size(operands[0]))
        else:
            reads(int(smaller))(account, operands, options)

    return rule


def finds_nothing_shared(
    account: Account, operands: list[Any], options: dict[str, Any]
) -> Finish | None:
    """`isdisjoint` stops at the first item that is in both."""
    if type(operands[1]) in (list, tuple, str) or is_hidden_iterator(operands[1]):
        return reads_until_done(1)(account, operands, options)
    return lambda result: account.charge(min(map(size, operands)) if result is True else 0)


def converts(kind: type) -> Rule:
    """To an immutable type, whose own values are handed back as they are."""
    read = reads(0, 1)

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        if type(operands[0]) is not kind:
            read(account, operands, options)

    return rule


def reads_lazily(index: int) -> Rule:
    """Makes an iterator that may take many items from this operand for each one that it gives."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        source = operands[index]
        # A filter counts for itself, and a frame for each of many would overflow the stack.
        if _is_plain(source) and type(source) is not filter:
            operands[index] = account.counted(iter(source))

    return rule


def zips(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
    """`zip(*rows)` takes an item from every row for each column that it is asked for."""
    width = len(operands)

    def charging(row: Iterator[Any]) -> Iterator[Any]:
        for item in row:
            account.charge(width)
            yield item

    if width > 2 and _is_plain(operands[0]):
        operands[0] = charging(iter(operands[0]))


def _is_plain(source: object) -> bool:
    return type(source) in CONTAINERS or is_hidden_iterator(source)
