"""The hooks of the light rewrite. Each does what the program asked for, and charges for it."""

import operator
import sys
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import islice
from operator import delitem, getitem, setitem
from sys import _getframe
from types import FrameType, FunctionType, GeneratorType
from typing import Any, Final

from tracegrade.guest.costs import operators
from tracegrade.guest.costs.call_costs import UNSEEN
from tracegrade.guest.costs.numerals import without_digits
from tracegrade.guest.costs.operators import Cost
from tracegrade.guest.costs.rules import FAILED, constant
from tracegrade.guest.costs.sizes import is_container, is_hidden_iterator, size
from tracegrade.guest.hooks.callees import OWN_MODULES, identify, is_direct
from tracegrade.guest.hooks.circling import FIRST_WATCH, Circling
from tracegrade.guest.hooks.effects import can_change_state
from tracegrade.guest.hooks.holdings import Holdings
from tracegrade.guest.hooks.meter import Meter, program_lines
from tracegrade.guest.hooks.proxies import Attributes, Items, Operand
from tracegrade.guest.rewriting.sites import DRIVER, Site
from tracegrade.model.call_names import BIG_NUMBERS
from tracegrade.model.objects import fields_of
from tracegrade.model.protocol import Failure
from tracegrade.model.values import TOO_LARGE, snapshot

_ARITHMETIC: Final = {
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "truediv",
    "//": "floordiv",
    "%": "mod",
    "**": "pow",
    "<<": "lshift",
    ">>": "rshift",
    "&": "and",
    "|": "or",
    "^": "xor",
    "@": "matmul",
}
_APPLY: Final[dict[str, Callable[[Any, Any], Any]]] = {
    **{symbol: getattr(operator, f"__{name}__") for symbol, name in _ARITHMETIC.items()},
    **{f"{symbol}=": getattr(operator, f"__i{name}__") for symbol, name in _ARITHMETIC.items()},
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "is": operator.is_,
    "is not": operator.is_not,
}
_POWERS: Final = frozenset({"**", "<<", "**=", "<<="})
_FEW_DIGITS: Final = 8
_BIG: Final = 1 << 30 * _FEW_DIGITS
_LOW: Final = -_BIG
_ODD_OPERANDS: Final = (TypeError, ValueError, LookupError, ArithmeticError, AttributeError)
# A charged operation takes as long as some twenty steps. A small budget gives it a discount, so
# that such programs reach the sizes that plain loops do. A large one would meet the clock first.
_OPERATION_FUEL: Final = 20
_DISCOUNTED_FUEL: Final = 6
_SMALL_BUDGET: Final = 2_000_000
_MAX_REMEMBERED_ITEMS: Final = 200
_ITERATOR_MODULES: Final = ("builtins", "itertools", "collections", "_collections")


def _contains(item: object, container: Any) -> bool:
    return item in container


def _last(*operands: Any) -> Any:
    return operands[-1]


class Counter(Meter):
    """Its public methods are the hooks that `rewriting.counting` names."""

    _TRIVIAL_SIZE = 2
    """Comparing containers of up to this size is a single step."""

    holdings: Holdings | None = None
    """Set for a call whose memory is measured."""

    circling: Circling | None = None
    """Set for a test. Its counts are not used, so it can end once it is known to be endless."""

    def __init__(self, sites: Sequence[Site], forbidden: Collection[str] = ()) -> None:
        super().__init__(sites)
        self._forbidden = frozenset(forbidden)
        self.entries_to_remember = 0
        """How many more recursive entries to compare with earlier ones."""
        self.muted: object = None
        """A stream that `print` skips: its text can take far longer than the program's own work."""
        self.driven = False
        """A script or a driver's program, whose data come as numerals or as nodes."""

    def begin(self, fuel: int) -> None:
        super().begin(fuel)
        self._operation_fuel = _DISCOUNTED_FUEL if fuel <= _SMALL_BUDGET else _OPERATION_FUEL
        self._entries: set[object] = set()
        self._repeated: tuple[int, FrameType] | None = None
        self.overflowed = 0
        """The line of a handler that has caught a RecursionError."""
        self._alarm = 0
        """The fuel below which a step must stop, to take a look or because it has run out."""
        if self.holdings:
            self._wake_after(self.holdings.first_look)
        elif self.circling:
            self._wake_after(FIRST_WATCH)
        self._depth = self._deep = 0
        """The calls that have begun and not returned, and how many of them are worth a look."""
        self._looked_at: set[int] = set()

    def hold_trace(self) -> Callable[[], None] | None:
        """Records nothing until the function that this returns is called."""
        return None

    def handling(self, site: int) -> None:
        if sys.exc_info()[0] is RecursionError:
            self.overflowed = self.sites[site].line

    def handed(self, site: int, value: Any) -> Any:
        """A library's iterator is charged where it is used up, and the driver has no hooks."""
        is_lazy = is_hidden_iterator(value) and type(value).__module__ in _ITERATOR_MODULES
        if (
            is_lazy
            and type(value) is not GeneratorType
            and _getframe(2).f_code.co_filename == DRIVER
        ):
            return self.account(site, "iter").counted(value)
        return value

    def step(self, site: int) -> bool:
        self.steps[site] += 1
        self.fuel -= 1
        if self.fuel < self._alarm:
            self._wake(site)
        return True

    def enter(self, site: int, *arguments: object) -> bool:
        if self.holdings:
            # A call that ended in an exception was never left, and a driver goes on calling.
            if self._depth and self.driven and len([*islice(program_lines(), 2)]) == 1:
                self._depth = 0
            if not self._depth:
                self.holdings.receive(site, arguments)
        self._depth += 1
        self.steps[site] += 1
        self.fuel -= 1
        if self.fuel < self._alarm:
            self._wake(site)
        return True

    def leave(self, site: int, value: Any) -> Any:
        """A function is about to return, and still has its variables."""
        depth = self._depth
        self._depth = depth - 1
        if self.holdings:
            # The first return of a recursive function is at its bottom, and the last at its top.
            occasion = site if depth > 1 else -site
            is_first = occasion not in self._looked_at
            if is_first or depth > self._deep:
                self._deep = max(self._deep, depth + depth // 8)
                self._looked_at.add(occasion)
                self.holdings.look(value, only_at_frames=not is_first)
        return value

    def suspend(self) -> None:
        """A generator has begun. It may never return, and does not stay on the stack."""
        self._depth -= 1

    def settle(self) -> None:
        """A loop at the top level has ended, as a script's main function would return."""
        if self.holdings:
            self.holdings.look()

    def made(self, site: int, value: Any) -> Any:
        if holdings := self.holdings:
            kind = type(value)
            if kind is str or kind is list or kind is tuple:
                may_be_larger = len(value) > holdings.made[site]
            else:
                may_be_larger = kind is not int and kind is not bool
            if may_be_larger and not self.sites[site].quiet:
                holdings.note(site, value)
        return value

    def _wake(self, site: int) -> None:
        if self.fuel < 0:
            self.run_out()
        used = self.budget - self.fuel
        if self.holdings:
            self._wake_after(self.holdings.look_in_passing(used))
        elif self.circling:
            if self.circling.is_stuck(site, _getframe(2), self.steps):
                self.fail(Failure("budget", self.sites[site].line, "while"))
            self._wake_after(self.circling.next_watch(used))

    def _wake_after(self, used: int) -> None:
        self._alarm = max(self.budget - used, 0)

    def recur(self, site: int, *arguments: object) -> bool:
        # A walk of a tree meets None at every leaf, and nodes that only look alike.
        if self.entries_to_remember and not (self.driven and any(a is None for a in arguments)):
            self.entries_to_remember -= 1
            keys = arguments
            if self.driven:
                keys = tuple(id(a) if fields_of(a) else a for a in arguments)
            entry = site, snapshot(keys, _MAX_REMEMBERED_ITEMS)
            self._count_repeat(frame := _getframe(1))
            # Two functions look alike, whatever they do.
            is_comparable = entry[1] != TOO_LARGE and FunctionType not in map(type, arguments)
            if entry in self._entries and is_comparable:
                self._repeated = site, frame
            self._entries.add(entry)
        return self.enter(site, *arguments)

    def _count_repeat(self, entered: FrameType) -> None:
        """The last entry was made in vain only if it has gone on to make this one."""
        if self._repeated:
            (site, repeated), self._repeated = self._repeated, None
            caller = entered.f_back
            while caller and caller is not repeated:
                caller = caller.f_back
            if caller:
                self.repeats[site] = self.repeats.get(site, 0) + 1

    def callee(self, site: int, function: Any) -> Any:
        """What to call in place of `function`: itself if possible, so that no frame is added."""
        self.fuel -= 1
        kind = type(function)
        if kind is FunctionType and function.__module__ in OWN_MODULES:
            return function
        if kind is partial:
            return partial(self.callee(site, function.func), *function.args, **function.keywords)
        cost, receiver = identify(function)
        if cost is None:
            return function
        name = cost[0]
        if name in self._forbidden:
            self._refuse(name)
        if name == "print":
            return function if self.muted is None else partial(self._print, site)
        if self._is_free(cost):
            return function
        if is_direct(name):
            self._call_directly(site, name)
            return function
        return partial(self.perform, site, cost, function, receiver)

    def _print(self, site: int, /, *values: object, **options: Any) -> None:
        """Any stream but the muted one may be read back, unless it is the process's own."""
        file = options.get("file")
        stream = sys.stdout if file is None else file
        if stream is not self.muted:
            if stream is not sys.__stdout__ and stream is not sys.__stderr__:
                self.consequential.add(site)
            print(*values, **options)

    def shown(self, site: int, value: Any) -> Any:
        if site not in self.consequential and can_change_state(value, self.sites):
            self.consequential.add(site)
        return value

    def _refuse(self, name: str) -> None:
        self.stop("forbidden", name)

    def _call_directly(self, site: int, name: str) -> None:
        if name in UNSEEN:
            self.account(site, name).unseen = True

    def _is_free(self, cost: Cost) -> bool:
        return cost[1] is constant

    def callback(self, site: int, function: Any) -> Any:
        callee = self.callee(site, function)
        if callee is function:
            return function
        # `map` gives its function to anyone who asks, and a `partial` would lead back to us.
        return lambda *arguments, **named: callee(*arguments, **named)

    def perform(
        self, site: int, cost: Cost, function: Any, receiver: Any, /, *arguments: Any, **named: Any
    ) -> Any:
        """Make a library call, or apply an operator, under its rule."""
        self.fuel -= self._operation_fuel
        operands = [*receiver, *arguments]
        account = self.account(site, cost[0])
        before = account.work
        if function is not _last:  # Holding the left side of `s += x` would make Python copy it.
            account.compare_operands(operands)
        try:
            finish = cost[1](account, operands, named)
        except _ODD_OPERANDS:
            finish = None
        result = FAILED
        try:
            result = function(*operands[len(receiver) :], **named)
            return self.made(site, result) if self.holdings and function is not _last else result
        finally:
            if finish:
                try:
                    if remark := finish(result):
                        self.account(site, remark)
                except _ODD_OPERANDS:
                    pass
            if self.driven and (work := account.work - before):
                account.work = before + without_digits(cost[0], work, (*operands[:2], result))

    def binary(self, site: int, symbol: str, left: Any, right: Any) -> Any:
        self.fuel -= 1
        if type(left) is int and type(right) is int:
            if symbol in _POWERS or not (_LOW < left < _BIG and _LOW < right < _BIG):
                self._calculate(site, symbol, left, right)
        elif cost := operators.binary_cost(symbol, left, right, rebinds=symbol == "+="):
            return self.perform(site, cost, _APPLY[symbol], (), left, right)
        return _APPLY[symbol](left, right)

    def operand(self, site: int, symbol: str, left: Any, right: Any) -> Any:
        """Charges for an operation that the program is about to make, and returns `right`."""
        self.fuel -= 1
        if type(left) is int and type(right) is int:
            if symbol in _POWERS or not (_LOW < left < _BIG and _LOW < right < _BIG):
                self._calculate(site, symbol, left, right)
        elif cost := operators.binary_cost(symbol, left, right, rebinds=True):
            return self.perform(site, cost, _last, (), left, right)
        return right

    def _calculate(self, site: int, symbol: str, left: int, right: int) -> None:
        digits = operators.arithmetic_time(symbol, left, right)
        if digits > _FEW_DIGITS:
            self.account(site, BIG_NUMBERS).charge(digits)

    def compare(self, site: int, symbol: str, left: Any, right: Any) -> Any:
        self.fuel -= 1
        if type(left) is int or (type(left) is str and len(left) < 2):
            # Most of all hook calls end here, and a call of `_APPLY` would add a third to each.
            if symbol == "==":
                return left == right
            if symbol == ">":
                return left > right
            if symbol == "<":
                return left < right
            return _APPLY[symbol](left, right)
        if min(size(left), size(right)) <= self._TRIVIAL_SIZE or symbol.startswith("is"):
            return _APPLY[symbol](left, right)
        cost = operators.EQUALITY if symbol in ("==", "!=") else operators.ORDERING
        return self.perform(site, cost, _APPLY[symbol], (), left, right)

    def contains(self, site: int, symbol: str, item: Any, container: Any) -> bool:
        self.fuel -= 1
        cost = operators.membership_cost(container)
        if cost is None or self._is_free(cost):
            found = item in container
        else:
            found = self.perform(site, cost, _contains, (), item, container)
        return found if symbol == "in" else not found

    def link(self, site: int, symbol: str, value: object) -> Operand:
        self.fuel -= 2
        hook = self.contains if symbol.endswith("in") else self.compare
        return Operand(value, partial(hook, site, symbol))

    def slice(self, site: int, sequence: Any, place: object) -> Any:
        if type(sequence) is range or not is_container(sequence):
            return sequence[place]
        return self.perform(site, operators.SLICE, getitem, (), sequence, place)

    def items(self, site: int, symbol: str, container: object) -> Items:
        self.fuel -= 4
        return Items(container, partial(self.binary, site, symbol), partial(self._store, site))

    def _store(self, site: int, container: Any, index: object, *value: object) -> None:
        if not value:
            self.perform(site, operators.DELETE, delitem, (), container, index)
        elif type(index) is slice:
            self.perform(site, operators.SET_SLICE, setitem, (), container, index, *value)
        else:
            container[index] = value[0]

    def attributes(self, site: int, symbol: str, owner: object) -> Attributes:
        self.fuel -= 4
        return Attributes(owner, partial(self.binary, site, symbol))

    def unpacked(self, site: int, items: object) -> Any:
        return self.perform(site, operators.UNPACK, _last, (), items)

    def copied(self, site: int, name: str, value: object) -> Any:
        if size(value) <= self._TRIVIAL_SIZE:
            if type(value) is int:
                self.account(site, name)  # Writing out a number hides a loop over its digits.
            return value
        return self.perform(site, (name, operators.COPY), _last, (), value)
