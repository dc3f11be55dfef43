"""The kinds of cost that the table is written in.

A rule runs just before the operation. It charges what it can at once, so that a huge operation is
refused before it starts, and may return a function that charges the rest from the result. It may
also swap an operand for one that behaves the same and counts. A rule that raises on odd operands
charges nothing: the operation is about to raise its own error.
"""

from collections.abc import Callable, Iterable, Iterator
from operator import length_hint
from typing import Any, Final, Protocol

from tracegrade.guest.costs.sizes import CONTAINERS, deep_size, digits, is_hidden_iterator, size

FAILED: Final = object()
"""The result of an operation that raised."""

LARGE: Final = 24
"""Items from which an operation of unknown cost could matter."""


class Account(Protocol):
    """Where one operation at one place is charged."""

    unseen: bool

    def charge(self, items: int) -> None:
        """Adds work, and spends fuel for it."""

    def burn(self, items: int) -> None:
        """Spends fuel for time that does not count as work."""

    def counted(self, items: Iterable[Any]) -> Iterator[Any]:
        """The same items, each charged as it is taken."""

    def callback(self, function: Any) -> Any:
        """The same function, charged whenever the library calls it."""


Finish = Callable[[Any], str | None]
"""Takes the result. It may return a remark, which is reported as a charge of that name."""
Rule = Callable[[Account, list[Any], dict[str, Any]], Finish | None]
"""`(account, operands, keyword arguments)`. A method's receiver is its first operand."""


def costs(items: Callable[..., int]) -> Rule:
    """The cost follows from the operands."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        account.charge(max(0, items(*operands)))

    return rule


def costs_after(items: Callable[..., int]) -> Rule:
    """The cost follows from the result and the operands, as when a search stops early."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish:
        return lambda result: account.charge(max(0, items(result, *operands)))

    return rule


def reads(start: int = 0, stop: int | None = None) -> Rule:
    """Goes once through each of `operands[start:stop]`."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        for index in range(len(operands))[start:stop]:
            if items := size(operands[index]):
                account.charge(items)
            elif is_hidden_iterator(operands[index]):
                operands[index] = account.counted(operands[index])

    return rule


def reads_until_done(index: int) -> Rule:
    """Goes through one operand, and may stop before its end."""
    all_of_it = reads(index, index + 1)

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish | None:
        sequence = operands[index]
        if type(sequence) is range:
            operands[index] = account.counted(sequence)
            return None
        if type(sequence) not in CONTAINERS:
            return all_of_it(account, operands, options)
        rest = operands[index] = iter(sequence)
        return lambda result: account.charge(max(0, len(sequence) - length_hint(rest)))

    return rule


def calls_back(*places: int | str) -> Rule:
    """Calls the functions that are passed at these positions or keywords."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        for place in places:
            if isinstance(place, int):
                if place < len(operands):
                    operands[place] = account.callback(operands[place])
            elif place in options:
                options[place] = account.callback(options[place])

    return rule


def both(first: Rule, second: Rule) -> Rule:
    """Only `second` may charge from the result."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish | None:
        first(account, operands, options)
        return second(account, operands, options)

    return rule


def keyed(rule: Rule) -> Rule:
    return both(calls_back("key"), rule)


def burns(items: Callable[..., int]) -> Rule:
    """Takes time that must be bounded, but is one step by the usual rules of counting."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
        account.burn(max(0, items(*operands)))

    return rule


def multiplies(factors: Callable[..., int]) -> Rule:
    """A step for each factor, and the time for a product that grows with every one."""
    return both(burns(lambda *operands: factors(*operands) ** 2 // 50), costs(factors))


def constant(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
    """Takes the same time whatever its operands."""


def one_step(account: Account, operands: list[Any], options: dict[str, Any]) -> None:
    """As `constant`, but the call is reported, because it matters that it was made."""


def unknown(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish:
    """Not in the table: it may do anything with a large value."""

    def weigh(value: object) -> None:
        items = max(deep_size(value), digits(value))
        account.burn(items)
        if items >= LARGE or is_hidden_iterator(value):
            account.unseen = True

    for value in (*operands, *options.values()):
        weigh(value)
    return weigh
