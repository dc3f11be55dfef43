"""Work and fuel.

Work is what growth is fitted to: one unit for an iteration, a function entry, or an item inside a
library call. Fuel stands in for time, so that a budget means the same on every machine: one unit
for a hook call, or for several items, since those are handled in C.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from sys import _getframe
from types import FrameType
from typing import Any, Final, NoReturn

from tracegrade.guest.rewriting.sites import FILE, Site
from tracegrade.model.protocol import Charge, Failure, FailureKind

ITEMS_PER_FUEL: Final = 8
_SEQUENCES: Final = frozenset({list, tuple, str, set, frozenset, dict, deque})


class Stop(BaseException):
    """Ends a call. Catching it is no use: the next step raises it again."""


class Meter:
    """Counts one call at a time, from `begin`."""

    def __init__(self, sites: Sequence[Site]) -> None:
        self.sites = sites
        self.begin(0)

    def begin(self, fuel: int) -> None:
        self.fuel = self.budget = fuel
        self.stopped: Failure | None = None
        self.steps = [0] * len(self.sites)
        self.repeats: dict[int, int] = {}
        self.accounts: dict[tuple[int, str], Account] = {}
        self.loans: dict[tuple[int, str], Account] = {}
        """The work of the teacher's code, by the line that called it and by its name."""
        self.consequential: set[int] = set()
        """The calls of `print`, and arguments of one, that may have done more than show a value."""

    def is_quiet(self, site: int) -> bool:
        """Debugging output is no part of a program's work or strategy."""
        quiet = self.sites[site].quiet
        return bool(quiet) and self.consequential.isdisjoint(quiet)

    def account(self, site: int, name: str) -> "Account":
        account = self.accounts.get((site, name))
        if account is None:
            account = self.accounts[site, name] = Account(self, site)
        account.times += 1
        return account

    def burn(self, items: int) -> None:
        self.fuel -= items // ITEMS_PER_FUEL
        if self.fuel < 0:
            if items // ITEMS_PER_FUEL > self.budget // 2:
                self.stop("budget", "operation")
            self.run_out()

    def callback(self, site: int, function: Any) -> Any:
        """What to hand to a library call in place of a function that it will call."""
        return function

    def stop(self, kind: FailureKind, name: str = "") -> NoReturn:
        """End the call, and blame the line that the program is on."""
        self.fail(self.stopped or Failure(kind, next(program_lines(), 0), name))

    def run_out(self) -> NoReturn:
        """End the call, and blame the loop or recursion that is most likely to be endless."""
        if self.stopped:
            self.fail(self.stopped)
        lines = set(program_lines())
        suspects = [
            (site.role == "while" and steps > 1, steps, -site.line, site.role)
            for site, steps in zip(self.sites, self.steps, strict=False)
            if steps and site.role != "function"
            if not lines.isdisjoint(range(site.line, site.end_line + 1))
        ]
        if not suspects:
            self.stop("budget")
        *_, line, role = max(suspects)
        self.fail(Failure("budget", -line, role))

    def fail(self, failure: Failure) -> NoReturn:
        self.stopped, self.fuel = failure, -1
        raise Stop

    def charges(self) -> list[Charge]:
        found = []
        for number, steps in enumerate(self.steps):
            if steps and not self.is_quiet(number):
                site = self.sites[number]
                name = "loop" if site.role in ("for", "while") else site.role
                found.append(self._charge(number, name, steps, steps, self.repeats.get(number, 0)))
        for (number, name), account in self.accounts.items():
            if not self.is_quiet(number):
                times, work = account.times, account.times + account.work
                charge = self._charge(number, name, times, work, account.repeats, account.unseen)
                found.append(charge)
        for (line, name), loan in self.loans.items():
            work = loan.times + loan.work
            found.append(Charge(-line, line, name, loan.times, work, unseen=loan.unseen))
        return found

    def _charge(
        self, number: int, name: str, times: int, work: int, repeats: int, unseen: bool = False
    ) -> Charge:
        site = self.sites[number]
        span = site.column, site.end_line, site.end_column
        return Charge(number, site.line, name, times, work, site.depth, repeats, unseen, *span)


class Account:
    """One operation at one place. `costs.rules.Account` describes the methods."""

    __slots__ = ("_length", "_meter", "_operand", "_site", "repeats", "times", "unseen", "work")

    def __init__(self, meter: Meter, site: int) -> None:
        self._meter = meter
        self._site = site
        self.times = self.work = self.repeats = self._length = 0
        self.unseen = False
        self._operand: object = None

    def compare_operands(self, operands: Iterable[object]) -> None:
        """Counts a call that reads the same value as the one before it."""
        largest, length = None, 0
        for operand in operands:
            if type(operand) in _SEQUENCES and len(operand) > length:  # type: ignore[arg-type]
                largest, length = operand, len(operand)  # type: ignore[arg-type]
        if length and largest is self._operand and length == self._length:
            self.repeats += 1
        self._operand, self._length = largest, length

    def charge(self, items: int) -> None:
        if type(items) is not int or items >= ITEMS_PER_FUEL or self._meter.fuel < 0:
            self.burn(items)
        self.work += items

    def burn(self, items: int) -> None:
        if type(items) is not int:
            raise TypeError("the operation is about to refuse its operands")
        self._meter.burn(items)

    def counted(self, items: Iterable[Any]) -> Iterator[Any]:
        meter = self._meter
        for item in items:
            self.work += 1
            meter.fuel -= 1
            if meter.fuel < 0:
                meter.run_out()
            yield item

    def callback(self, function: Any) -> Any:
        return self._meter.callback(self._site, function) if callable(function) else function


def program_lines() -> Iterator[int]:
    """The line that each of the program's frames is on, innermost first."""
    frame: FrameType | None = _getframe()
    while frame:
        if frame.f_code.co_filename == FILE:
            yield frame.f_lineno or 0
        frame = frame.f_back
