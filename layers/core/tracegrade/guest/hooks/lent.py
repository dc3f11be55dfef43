"""The hooks of the code that the teacher lends to programs: the prelude and `given/`.

Its work counts when the student calls it, and is free when the driver does. So each hook looks down
the stack for whoever made the call. All the work of one call is then charged to the student's line,
under the function's name, just as a library call's is. None of it is traced.

A student's own copy of one of the teacher's classes makes its objects with these hooks too.
"""

from collections.abc import Collection
from inspect import CO_GENERATOR
from sys import _getframe
from types import FrameType
from typing import Any, Final

from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.meter import Account, Meter
from tracegrade.guest.rewriting.sites import CONSTRUCTORS, DRIVER, FILE, LENT

# Finding the payer takes as long as this many of the program's own steps.
_HOOK_FUEL: Final = 4
# Free work has no budget. The clock ends it if it is endless.
_BOTTOMLESS: Final = 1 << 60
# More than a recursion holds, so that each of its frames is looked up only once.
_MAX_KNOWN_FRAMES: Final = 2_000


class _Loan(Account):
    """An account of the program's, for work that the teacher's code does."""

    __slots__ = ("lender",)
    lender: Meter

    def callback(self, function: Any) -> Any:
        return self.lender.callback(0, function) if callable(function) else function


class Lender(Counter):
    def __init__(self, supplied: Collection[str], forbidden: Collection[str]) -> None:
        super().__init__((), forbidden)
        self._constructors = {f"{kind}.{name}" for kind in supplied for name in CONSTRUCTORS}
        self._program: Meter = self
        self._free = Account(self, 0)
        self._payers: dict[FrameType, Account] = {}

    def lend_to(self, program: Counter) -> None:
        self._program, self.driven = program, program.driven
        self._payers.clear()
        self.begin(_BOTTOMLESS)

    def step(self, site: int) -> bool:
        self.account(site, "")
        return True

    def enter(self, site: int, *arguments: object) -> bool:
        return self.step(site)

    recur = enter

    def _refuse(self, name: str) -> None:
        """The teacher's own code may use what the assignment forbids, but a copy of it may not."""
        frame: FrameType | None = _getframe()
        while frame and frame.f_code.co_filename not in (FILE, LENT):
            frame = frame.f_back
        if frame and frame.f_code.co_filename == FILE:
            self._program.stop("forbidden", name)

    def _calculate(self, site: int, symbol: str, left: int, right: int) -> None:
        """Arithmetic is one step here, however large its numbers."""

    def account(self, site: int, name: str) -> Account:
        payer, program = self._payer(), self._program
        if payer is not self._free:
            payer.work += 1
            program.fuel -= _HOOK_FUEL
            if program.fuel < 0:
                program.run_out()
        return payer

    def _payer(self) -> Account:
        lent: list[FrameType] = []
        payer = self._free
        frame: FrameType | None = _getframe(2)
        while frame:
            if frame in self._payers:
                payer = self._payers[frame]
                break
            code = frame.f_code
            file = code.co_filename
            if file == DRIVER or (file == LENT and code.co_name == "<module>"):
                break
            if file == LENT or (file == FILE and _function_of(frame) in self._constructors):
                lent.append(frame)
            elif file == FILE:
                payer = self._loan(frame.f_lineno or 0, lent[-1] if lent else frame)
                break
            frame = frame.f_back
        if len(self._payers) > _MAX_KNOWN_FRAMES:
            self._payers.clear()
        for frame in lent:
            if not frame.f_code.co_flags & CO_GENERATOR:  # Someone else may resume it.
                self._payers[frame] = payer
        return payer

    def _loan(self, line: int, called: FrameType) -> Account:
        owner, _, method = _function_of(called).rpartition(".")
        key = line, f"{owner if method in CONSTRUCTORS else method}()"
        loans = self._program.loans
        if key not in loans:
            loans[key] = loan = _Loan(self._program, 0)
            loan.lender = self
        loans[key].times += 1
        return loans[key]


def _function_of(frame: FrameType) -> str:
    """The qualified name of the outermost function that holds the frame's code."""
    return frame.f_code.co_qualname.partition(".<locals>")[0]
