"""What the grader asks of a runner, and what it gets back."""

import json
from collections.abc import Collection
from dataclasses import field
from typing import Any, Final, Literal, Protocol

from tracegrade.model.freezing import frozen
from tracegrade.model.shapes import Neighbour, Shape
from tracegrade.model.traces import NOT_RECORDED, Recording
from tracegrade.model.values import Snapshot

VERSION: Final = 6
"""Of requests and replies. During a deployment, a grader can meet a runner of another release."""

MAX_REPLY_BYTES: Final = 2_500_000
"""A reply is ASCII, so even with every byte escaped it fits Lambda's 6 MB payload."""

MAX_STOPPED: Final = 20
"""Top-level statements whose stopping is reported."""

MAX_HOLDINGS: Final = 12
"""The largest holders of memory that a rung reports."""

TEST_FUEL: Final = 5_000_000
SCRIPT_FUEL: Final = 15_000_000
"""A script builds its tables within each call, where a function's are built as the file loads."""

HEAVY_FUEL: Final = 1_000_000
"""After a test that takes this much, a script's other tests run without hooks, which is faster."""

LARGE_FIXED_FUEL: Final = 1_000
"""A program that takes this much at the smallest size is building a table of some kind."""

Ending = Literal["finished", "time", "memory", "crash", "overflow", "forbidden"]


def fixed_share(first_fuel: int) -> int:
    """How much of the fuel at the smallest size is taken to be spent again at every size."""
    return first_fuel if first_fuel >= LARGE_FIXED_FUEL else 0


@frozen
class Transcript:
    """The lines that a sandboxed process sent, not yet validated, and how the process ended."""

    output: bytes
    ending: Ending = "finished"
    detail: str = ""


class Runner(Protocol):
    """Runs one encoded Request in a fresh, restricted process."""

    def run(self, request: bytes) -> Transcript:
        """Raises RunnerError when the runner itself fails."""
        ...


@frozen
class Request:
    """A program and the calls to make. Each call's arguments are encoded by `wire.encode`.

    Fuel is the deterministic stand-in for time: see `guest.hooks.meter`.
    """

    source: str
    shape: Shape
    prelude: str = ""
    forbidden: tuple[str, ...] = ()
    tests: tuple[bytes, ...] = ()
    """Calls that are only run."""
    inputs: tuple[bytes, ...] = ()
    """Calls that are traced."""
    ladder: tuple[tuple[int, bytes], ...] = ()
    """Calls whose work is counted, by rising size, for as long as `ladder_fuel` lasts."""
    ladder_fuel: int = 0
    test_fuel: int = TEST_FUEL
    """For each test and each input."""
    fatal_line: int = 0
    """A top-level statement that killed an earlier run. It is skipped, with all unneeded ones."""
    modules: tuple[Neighbour, ...] = ()
    fixed_fuel: int | None = 0
    """What a rung gets beyond `ladder_fuel`, for work that is the same at every size.

    None stands for what the first rung takes, if that is large. That rung has a test's fuel.
    """
    climbed: tuple[tuple[int, int], ...] = ()
    """The sizes and fuel of the rungs before these, when this continues a reply that paused."""
    heavy: bool = False
    """An earlier test, in a reply that paused, took HEAVY_FUEL."""
    narrate: bool = False
    """Tell which calls the teacher's driver makes of the program, in the first test."""
    persists: bool = False
    """The tests go on after one that raises. Marks need them all, and a process is dear."""
    trial_fuel: int = 0
    """If set, the tests are trials: each gets this much, and they go on after one that fails."""
    spare_fuel: int = 0
    """Trials pause when they have lost this much between them: see `lost_fuel`."""


def encode_request(request: Request) -> bytes:
    """A line of JSON, then one line for each call's arguments."""
    header = {
        **vars(request),
        "version": VERSION,
        "shape": vars(request.shape),
        "tests": len(request.tests),
        "inputs": len(request.inputs),
        "ladder": [n for n, _ in request.ladder],
    }
    calls = (*request.tests, *request.inputs, *(arguments for _, arguments in request.ladder))
    return b"\n".join((json.dumps(header).encode("ascii"), *calls))


def decode_request(data: bytes) -> Request:
    first, *calls = data.split(b"\n")
    fields = json.loads(first)
    if (version := fields.pop("version")) != VERSION:
        raise ValueError(f"this runner speaks version {VERSION}, not {version}")
    tests, traced = fields["tests"], fields["tests"] + fields["inputs"]
    fields.update(
        shape=Shape(**{name: _frozen(value) for name, value in fields["shape"].items()}),
        forbidden=_frozen(fields["forbidden"]),
        modules=tuple(Neighbour(*module) for module in fields["modules"]),
        climbed=_frozen(fields["climbed"]),
        tests=tuple(calls[:tests]),
        inputs=tuple(calls[tests:traced]),
        ladder=tuple(zip(fields["ladder"], calls[traced:], strict=True)),
    )
    return Request(**fields)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


FailureKind = Literal[
    "syntax",  # name: the exception's type; detail: the compiler's message
    "nesting",
    "prelude",  # The teacher's code raised. name: the exception's type; detail: its message
    "missing",  # name: what was looked for; detail: what was found, separated by spaces
    "parameters",  # name: the function; detail: its parameters
    "package",  # name: the module
    "forbidden",  # name: a call that the assignment forbids
    "blocked",  # name: something that the sandbox never allows, such as "open a file"
    "exception",  # name: its type; detail: its message
    "driver",  # As "exception", but none of the program's code was running
    "misfit",  # As "driver": the arguments of a call do not fit the program's parameters
    "budget",  # name: "while", "for", "recursion", "operation" or nothing
    "printing",
    "recursion",
    "exit",  # name: the library that called it, or nothing
    "input",  # name: "end" if a script read past the end of its input
    "memory",
    "time",
    "crash",
]


@frozen
class Failure:
    """Why a program, a top-level statement or a call stopped. `line` is 0 when it is not known."""

    kind: FailureKind
    line: int = 0
    name: str = ""
    detail: str = ""
    driver_line: int = 0
    """Where the teacher's driver failed, if it was running. Students are never shown it."""


EXCEPTIONS: Final = frozenset({"exception", "driver"})
"""The kinds of failure that can be a right answer."""

RUNAWAYS: Final = frozenset({"budget", "printing"})
"""Those in which an endless loop ends. With more fuel, the call might have finished."""

LIMITS: Final = RUNAWAYS | {"recursion", "memory", "time"}
"""On a large input these only end the measuring: a slow program is not a wrong one."""


def goes_on(request: Request, call: str, failure: Failure) -> bool:
    """Whether more calls follow a `test`, `repeated`, `input` or `rung` that ended in this way."""
    if call == "input" and failure.kind == "budget":  # The program may only be very slow.
        return True
    if call == "test" and request.trial_fuel:
        return failure.kind != "time"  # The process has no time for two of those.
    may_raise = request.shape.raises or (call == "test" and request.persists)
    return call != "rung" and may_raise and failure.kind in EXCEPTIONS


def lost_fuel(request: Request, failure: Failure | None, used: int) -> int:
    """What a trial wasted. One that ends by itself costs no more than a correct program's does."""
    if failure is None or failure.kind not in LIMITS or failure.name == "operation":
        return 0  # An operation that is too large for the budget is refused before it starts.
    return max(used, request.trial_fuel) if failure.kind in RUNAWAYS else used


@frozen
class Outcome:
    """How one call ended."""

    value: Snapshot = None
    """If the shape `raises`, an exception has a value too: see `values.raised`."""
    failure: Failure | None = None
    printed: str = ""
    """The end of what it printed."""
    fuel: int = field(default=0, compare=False)

    def failed_by(self, kinds: Collection[str]) -> bool:
        return self.failure is not None and self.failure.kind in kinds


@frozen
class Step:
    """One call that the teacher's driver made of the program, as the student would write it."""

    number: int
    """From 0. In a long story, some are left out."""
    line: int
    """Where what it calls is defined, or 0."""
    call: str
    result: str
    """The value as it is shown, or `to raise` and a class. Empty if the call never ended."""


@frozen
class Charge:
    """The work that one operation at one place did during one call."""

    site: int
    """Identifies the place: the same at every size, and in every request for the same source."""
    line: int
    operation: str
    """`loop`, `function`, `recursion`, a library call (`call_names`), or the teacher's `f()`."""
    times: int
    """Iterations, entries or calls."""
    work: int
    depth: int = 0
    """How many loops of the same function enclose the place."""
    repeats: int = 0
    """For `recursion` at small sizes: entries whose arguments had been seen before, and that
    recursed all the same. An entry that a memo answers is not one.

    For a library call: the times that its largest operand was the last call's too, at one length.
    """
    unseen: bool = False
    """The cost table does not know this call and it had a large value, so `work` is too low."""
    column: int = 0
    end_line: int = 0
    end_column: int = 0
    """With `line`, the span of the place's node. For a comprehension's loop, that of its target."""


HoldingKind = Literal["variable", "temporary", "cache", "recursion"]


@frozen
class Holding:
    """The most extra memory that one holder was seen to hold during one call."""

    kind: HoldingKind
    name: str
    """Of the variable or the function. Empty for a value that has none."""
    line: int
    """Where the value is made or the function is defined, or 0."""
    items: int
    """For a recursion: the calls that wait for another."""
    doubtful: bool = False
    """It may be no extra: it has one entry for each letter, or it looks like a script's input."""


@frozen
class Measurement:
    """One rung of the ladder. If `outcome` is a failure, the charges are only its beginning."""

    n: int
    outcome: Outcome
    charges: tuple[Charge, ...]
    holdings: tuple[Holding, ...] | None = None
    """None if memory was not measured at this size."""

    @property
    def work(self) -> int:
        return sum(charge.work for charge in self.charges)


@frozen
class Reply:
    """A validated Transcript. Calls are made in the order of these fields, until one fails.

    `goes_on` has the exceptions.
    """

    failure: Failure | None = None
    """Set when no call could be made."""
    stopped: tuple[Failure, ...] = ()
    """Top-level statements that were stopped."""
    function_line: int = 0
    tests: tuple[Outcome, ...] = ()
    repeated: tuple[Outcome, ...] = ()
    """The tests once more, all on one load, if the program could keep something between calls."""
    inputs: tuple[Outcome, ...] = ()
    recording: Recording = NOT_RECORDED
    measurements: tuple[Measurement, ...] = ()
    story: tuple[Step, ...] = ()
    paused: bool = False
    """The process had used much of its time, so the other calls need another."""
