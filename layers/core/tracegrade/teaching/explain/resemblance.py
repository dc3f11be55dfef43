"""What a program shares with the examples of a strategy, rather than with those of the others."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from tracegrade.grading.evidence import Evidence
from tracegrade.likeness.movements import kind_of
from tracegrade.likeness.traits import REPEATEDLY, Trait, View
from tracegrade.model.traces import Location
from tracegrade.model.values import Snapshot

_MAX_VALUES: Final = 3
_MAX_HABITS: Final = 4
# The most readable first, here and for habits.
_VALUES: Final[Sequence[View]] = ("series", "steps", "members", "structures")
_HABITS: Final[Sequence[View]] = (
    *("recursion", "long calls", "movements", "libraries"),
    *("techniques", "short calls", "contents", "nesting", "counting"),
)
_NESTING: Final = {"depth 0": "has a loop", "depth 1": "has a loop inside a loop"}
_TECHNIQUES: Final = {
    "sorting": "sorts",
    "searching": "searches a sequence again and again",
    "scanning": "takes a minimum, maximum or sum again and again",
    "slicing": "takes slices again and again",
    "looking up": "looks up keys again and again",
    "hashing": "keeps a dict or a set up to date",
    "removing": "removes items from inside a sequence",
    "queueing": "takes items from the front of a sequence",
    "stacking": "takes items from the end of a sequence",
    "inserting": "inserts items into a sequence",
    "swapping": "swaps items",
    "updating": "overwrites items of a list",
    "collecting": "collects items in a list",
}


@dataclass(frozen=True)
class Shared:
    """Key values, or else a habit."""

    location: Location
    examples: int
    """How many of the strategy's have it."""
    others: int
    """How many examples of other strategies have it."""
    input: int
    """An index into the bundle's `traced` calls."""
    values: tuple[Snapshot, ...]
    in_order: bool
    habit: str


def shared_with(evidence: Evidence, strategy: str) -> list[Shared]:
    """A few key values, and then a few habits."""
    contrast, recording = evidence.contrast, evidence.recording
    assert contrast
    own = contrast.examples[strategy]
    rivals = [e for name, theirs in contrast.examples.items() if name != strategy for e in theirs]
    traits = [trait for trait, _ in contrast.key_traits(strategy, evidence.traits)]

    def shared(trait: Trait) -> Shared:
        return Shared(
            recording.locations[trait.location],
            sum(example.behaviour.has(trait) for example in own),
            sum(example.behaviour.has(trait) for example in rivals),
            trait.input,
            tuple(recording.values[index] for index in trait.values),
            in_order=trait.view != "members",
            habit="" if trait.values else _in_words(trait),
        )

    def telling(views: Sequence[View]) -> list[Shared]:
        """Those that no rival has, or failing that, those that are commoner here than there."""
        found = [shared(trait) for view in views for trait in traits if trait.view == view]
        found = [one for one in found if one.location.line and not _only_flags(one.values)]
        commoner = [one for one in found if one.examples * len(rivals) > one.others * len(own)]
        return [one for one in found if not one.others] or commoner

    habits = sorted(telling(_HABITS), key=lambda habit: -habit.examples)
    return _varied(telling(_VALUES))[:_MAX_VALUES] + _varied(habits)[:_MAX_HABITS]


def _only_flags(values: Sequence[Snapshot]) -> bool:
    return {*map(kind_of, values)} == {"flag"}


def _varied(found: Sequence[Shared]) -> list[Shared]:
    """No two are from one line, or say the same."""
    kept: dict[int, Shared] = {}
    for one in found:
        if all((one.values, one.habit) != (other.values, other.habit) for other in kept.values()):
            kept.setdefault(one.location.line, one)
    return [*kept.values()]


def _in_words(trait: Trait) -> str:
    key = str(trait.key)
    match trait.view:
        case "recursion":
            return "is recursive"
        case "nesting":
            return _NESTING.get(key, "has deeply nested loops")
        case "contents":
            return f"keeps a {key}s"
        case "counting":
            return f"has a number that {key}"
        case "movements":
            kind, _, how = key.partition(" ")
            return f"has a {kind} that {how.replace(' at ', ' at its ')}"
        case "techniques" if key in _TECHNIQUES:
            return _TECHNIQUES[key]
    name = key.removesuffix(REPEATEDLY)
    return f"uses `{name}`{key.removeprefix(name)}"
