"""Putting what a group's programs do into words.

A program has *signs*: its habits, its idioms and the causes of its hot spots. An *idea* is a few
signs with a name. A group is named after the first idea that most of its programs have.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, NamedTuple

from tracegrade.likeness.traits import View
from tracegrade.teaching.inbox.programs import Program

MOST: Final = 0.5
NEARLY_ALL: Final = 0.9


class Idea(NamedTuple):
    name: str
    signs: str
    """A program needs all that commas part, and any one of those that `|` parts. `!` negates."""
    does: str
    """Completes "Your program ...", for a first-year student."""
    topic: str = ""
    """Of the ideas on one topic, only the first is told."""


_SEARCH: Final = "cause membership|cause searching|cause counting"
_EXTREME: Final = "max repeatedly|min repeatedly"
_REMOVAL: Final = "removing|list.remove repeatedly"
HIDDEN_LOOP: Final = (
    f"{_SEARCH}|cause removing|cause shifting|cause slicing|cause concatenating|cause rebuilding"
    "|cause adding lists|cause extreme|cause summing|cause resorting|cause rescanning"
)
_SELECTION: Final = f"idiom picking|{_EXTREME}, {_REMOVAL}|swapping"
_LOOP: Final = "depth 0"
_NESTED: Final = "depth 1"
_FLAT: Final = f"{_LOOP}, !{_NESTED}, !recursion"

# fmt: off
IDEAS: Final = (
    Idea("memoised_recursion", "recursion, idiom memo",
         "uses recursion that remembers the answers of earlier calls", "recursion"),
    Idea("recursion_with_record", "recursion, idiom memo|idiom seen",
         "uses recursion with a record of the cases that it has met", "recursion"),
    Idea("repeated_recursion", "recursion, cause repeated calls",
         "uses recursion that works out the same answers many times", "recursion"),
    Idea("divide_and_conquer", "recursion, idiom parts",
         "splits its data into parts for a recursion to deal with", "recursion"),
    Idea("recursion", "recursion", "uses a function that calls itself", "recursion"),
    Idea("heap", "heapq", "uses a heap to get at the smallest or largest items"),
    Idea("binary_search", "bisect|idiom binary search", "keeps halving the range that it searches"),
    Idea("two_pointers", "idiom two pointers", "moves two positions towards each other"),
    Idea("queue", "idiom queue", "keeps the items that wait for their turn in a queue", "list"),
    Idea("stack", "idiom stack, list grows at end, list shrinks at end",
         "keeps the items that wait for their turn on a stack", "list"),
    Idea("table", "idiom table", "works out the entries of a table from earlier ones", "store"),
    Idea("most_common", "most_common", "has a `Counter` rank the items by their counts", "store"),
    Idea("repeated_selection", _SELECTION,
         "keeps looking for the largest or smallest of the remaining items", "best"),
    Idea("swapping_neighbours", f"list swaps neighbours, {_NESTED}, !idiom picking",
         "moves items into place by swapping neighbours", "list"),
    Idea("sorting", "sorting", "uses Python's own sort"),
    Idea("regular_expression", "re", "matches text with a regular expression"),
    Idea("searching_a_list", f"{_SEARCH}, list grows at end, !slicing",
         "keeps searching a list", "search"),
    Idea("repeated_search", _SEARCH, "keeps searching through its data", "search"),
    Idea("repeated_min_or_max", _EXTREME, "keeps calling `min` or `max`", "best"),
    Idea("repeated_sum", "sum repeatedly", "keeps calling `sum`"),
    Idea("inserting", "inserting", "inserts items between others", "list"),
    Idea("removing", _REMOVAL, "removes items one at a time", "list"),
    Idea("taking_from_the_front", "list shrinks at front, !slicing",
         "keeps taking items off the front of a list", "list"),
    Idea("buckets", "idiom buckets", "deals items out into separate lists", "list"),
    Idea("counting", "idiom tally|Counter", "keeps a count for each different item", "store"),
    Idea("changing_links", "idiom links, node grows|node shrinks|node is updated",
         "sets the links between nodes one at a time", "nodes"),
    Idea("swapping", "swapping", "swaps items within a list", "list"),
    Idea("dictionary", "dict grows|dict is updated", "stores what it finds in a dict", "store"),
    Idea("hash_set", "set grows", "stores what it finds in a set", "store"),
    Idea("slicing", "slicing", "copies out one slice after another"),
    Idea("reversing", "list.reverse|list.reverse repeatedly", "reverses the order of a list"),
    Idea("rolling_variables", f"idiom rolling, jumps up|jumps down, {_FLAT}",
         "works out each value from the last few, which it keeps in variables", "loops"),
    Idea("best_so_far", "idiom best so far", "keeps track of the best value so far", "best"),
    Idea("math_functions", "math", "calculates with functions from `math`"),
    Idea("using_itertools", "itertools", "has `itertools` produce the items to go through"),
    Idea("following_links", "node shrinks|idiom descent", "follows links between nodes", "nodes"),
    Idea("overwriting", "list is updated", "overwrites the entries of a list", "store"),
    Idea("nested_loops", f"{_NESTED}|cause nested loops", "runs one loop inside another", "loops"),
    Idea("hidden_loop", HIDDEN_LOOP, "repeats an operation that goes through many items", "loops"),
    Idea("appending", "list grows at end", "builds up a list item by item", "list"),
    Idea("early_exit", f"idiom early exit, {_FLAT}",
         "uses a loop that it can leave early", "loops"),
    Idea("loop", _LOOP, "works through the problem with a loop", "loops"),
    Idea("no_loop", f"!{_LOOP}, !recursion", "gets its answer with no loop of its own", "loops"),
)
# fmt: on

_VIEWS: Final[tuple[View, ...]] = (
    *("recursion", "nesting", "techniques", "long calls", "libraries", "movements", "counting"),
)
_GROWTH_WORDS: Final = {"1": "constant", "n": "linear", "n^2": "quadratic", "n^3": "cubic"}
_LAST_RESORTS: Final = ("hidden_loop", "loop", "no_loop")
_MAX_IDEAS: Final = 2
# Between two groups' shares of an idea. With less, a few more programs would change the name.
_CLEAR_GAP: Final = 0.5


@dataclass(frozen=True)
class Outline:
    """What the programs of one group have in common."""

    programs: Sequence[Program]

    def usual(self, view: View) -> set[str]:
        """The habits that most of them have."""
        behaviours = (program.behaviour for program in self.programs if program.behaviour)
        counts = Counter(habit for behaviour in behaviours for habit in behaviour.habits(view))
        return {habit for habit, times in counts.items() if times > MOST * len(self.programs)}

    def share(self, signs: str) -> float:
        """Of the programs that have these signs, written as in an Idea."""
        needs = [need.split("|") for need in signs.split(", ")]
        having = (
            times
            for has, times in self._signs.items()
            if all(any((s.lstrip("!") in has) != s.startswith("!") for s in n) for n in needs)
        )
        return sum(having) / len(self.programs)

    def ideas(self, share: float = MOST) -> list[Idea]:
        """Those that more than this share of the programs have, the most telling first."""
        return [idea for idea in IDEAS if self.share(idea.signs) > share]

    def agreed(self, fact: Callable[[Program], str | None], share: float = MOST) -> str | None:
        """What more than this share of the programs have for a fact, if there is such a thing."""
        ((value, times),) = Counter(map(fact, self.programs)).most_common(1)
        return value if times > share * len(self.programs) else None

    @cached_property
    def _signs(self) -> Counter[frozenset[str]]:
        return Counter(frozenset(_signs_of(program)) for program in self.programs)


def describe(outline: Outline, share: float = MOST) -> str:
    """Such as `uses Python's own sort and moves two positions towards each other`."""
    told: dict[str, str] = {}
    for idea in outline.ideas(share):
        if not told or idea.name not in _LAST_RESORTS:
            told.setdefault(idea.topic or idea.name, idea.does)
    return " and ".join([*told.values()][:_MAX_IDEAS])


def identify(outlines: Sequence[Outline]) -> list[str]:
    """A different name for each, fit for a folder and for a spec. The largest comes first."""
    plain = [next((idea.name for idea in outline.ideas()), "mixed") for outline in outlines]
    names: list[str] = []
    for outline, name in zip(outlines, plain, strict=True):
        if name in names:
            rival = outlines[plain.index(name)]
            endings = (*_differences(outline, rival), *map(str, range(2, len(outlines) + 1)))
            name = next(new for end in endings if (new := f"{name}_{end}") not in names)
        names.append(name)
    return names


def _differences(outline: Outline, rival: Outline) -> Iterator[str]:
    growth, other = (each.agreed(lambda p: p.growth_class) for each in (outline, rival))
    if growth and other and growth != other:
        words = _GROWTH_WORDS.get(growth, growth).replace("^2", " squared")
        yield f"in {words} time".replace(" ", "_")
    for idea in outline.ideas():
        if outline.share(idea.signs) - rival.share(idea.signs) >= _CLEAR_GAP:
            yield f"with_{idea.name}"
    if outline.share("more memory") - rival.share("more memory") > _CLEAR_GAP:
        yield "with_more_memory"
    # A program that counts has a dictionary, though its trace may not show one.
    topics = {idea.topic for idea in outline.ideas(0) if idea.topic}
    for idea in rival.ideas():
        if not (outline.share(idea.signs) or idea.name in _LAST_RESORTS or idea.topic in topics):
            yield f"without_{idea.name}"


def _signs_of(program: Program) -> Iterator[str]:
    if behaviour := program.behaviour:
        yield from (habit for view in _VIEWS for habit in behaviour.habits(view))
    yield from (f"idiom {idiom}" for idiom in program.idioms)
    if growth := program.result.growth:
        yield f"reference {growth.reference_class}"
        yield from (f"cause {spot.cause}" for spot in growth.hot_spots)
    if program.trend.worse:
        yield "more work"
    if program.result.memory and program.result.memory.worse:
        yield "more memory"
