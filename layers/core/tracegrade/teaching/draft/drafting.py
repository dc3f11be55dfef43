"""Drafting a spec from examples of a strategy."""

import ast
import builtins
import keyword
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Final

from tracegrade.bundle.example_folders import ExampleFolder
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise, Spec
from tracegrade.grading.deciding import growth_contradicts
from tracegrade.model.growth_classes import rank
from tracegrade.model.values import thaw
from tracegrade.teaching.draft.options import Option
from tracegrade.teaching.draft.rehearsal import rehearse
from tracegrade.teaching.draft.screening import powerful_names
from tracegrade.teaching.draft.selection import Selector
from tracegrade.teaching.draft.sides import named_by, sides_of
from tracegrade.teaching.draft.spec_file import FEEDBACK, LANGUAGE, Variant, make_variant, write
from tracegrade.teaching.draft.student_code import top_level_names
from tracegrade.teaching.inbox import Program

# Each is one example's code, which the teacher has to read.
_MAX_VARIANTS: Final = 6
# These bound the search. In each round, the options in a few examples are ranked, and the best are
# rehearsed in the sandbox until one works.
_ROUNDS: Final = 12
_BASES: Final = 5
_REHEARSALS: Final = 12
_NOTHING: Final = (
    "No value that these examples compute tells them from the reference and the other strategies. "
    "Try inputs that make them do more work, or an example with a loop of its own."
)
_INCOMPLETE: Final = (
    "A spec made of these examples' definitions alone does not do what they do. Draft from an "
    "example that needs no top-level statement but assignments."
)
_REFUSED: Final = (
    "The example uses {}. A spec runs outside the sandbox, so such code is not copied into one. "
    "Draft from another example."
)


class DraftError(Exception):
    """No spec can be drafted from these examples. The message says what to change."""


@dataclass(frozen=True)
class Draft:
    """A spec file, and what it will do once it is loaded. Programs are named by their files."""

    source: str
    observed: tuple[tuple[Program, int], ...]
    """The examples' lines whose values it observes."""
    missed: tuple[str, ...]
    """The examples that it does not match."""
    taken: tuple[str, ...]
    """The programs of the pool that it matches, and that no other strategy has today."""
    strangers: tuple[str, ...]
    """Those of them that are not of the examples' group or folder."""
    overlaps: tuple[tuple[str, int], ...]
    """How many programs of the pool it matches too, by the strategy that they have today."""
    warnings: tuple[str, ...]


def check_name(name: str, bundle: Exercise, folder: ExampleFolder | None = None) -> None:
    """Raises DraftError unless a new strategy can have this name."""
    if not name.isidentifier() or keyword.iskeyword(name):
        raise DraftError(f"{name!r} cannot name a function. Choose one as in --name nested_scan.")
    if name in LANGUAGE or hasattr(builtins, name):
        raise DraftError(f"A spec may need the name {name} for something else. Choose another.")
    if name in [s.name for s in bundle.specs] + [f.name for f in bundle.folders if f != folder]:
        raise DraftError(f"The bundle already has a strategy named {name}. Choose another name.")


def draft(
    name: str,
    examples: Sequence[Program],
    bundle: Exercise,
    pool: Sequence[Program] = (),
    *,
    efficient: bool | None = None,
    folder: ExampleFolder | None = None,
) -> Draft:
    """Draft the spec `name`. Its code is the examples', and runs only in the sandbox.

    Args:
        examples: From an Examiner that keeps recordings, as are those of `pool`.
        pool: The class. The draft aims at the programs that the inbox groups with an example, and
            avoids the others.
        efficient: The kind of spec. By default the examples' verdicts decide.
        folder: The one that holds the examples. It gives the feedback, and the draft aims at the
            programs that it names.
    """
    check_name(name, bundle, folder)
    inputs, options = _inputs(bundle)
    named = named_by(folder, pool) if folder else []
    usable = _usable([*examples, *named], inputs)
    usable = [p for p in usable if not (p.submission and p.submission.modules)]
    if not usable:
        raise DraftError("A draft is cut out of one file. Add an example that imports no other.")
    warnings = []
    if efficient is None:
        efficient = _are_efficient(examples)
        if all(example.result.verdict == "unknown" for example in examples):
            warnings.append(
                "Growth does not say if the examples are slow. The draft says they are."
            )
    growth = None if efficient else _least_growth(examples)
    if growth:
        options = [f"growth={growth!r}", *options]
    pool = [program for program in pool if program.recording.traces]
    sides = sides_of(examples, pool, bundle, folder, efficient)
    selector = Selector(bundle, inputs, efficient, sides)
    feedback = folder.feedback if folder and folder.feedback else FEEDBACK
    try:
        chosen = _choose(name, usable, examples if folder else (), selector)
        variants = [variant for _, variant in chosen]
        source = write(name, variants, efficient, [repr(feedback), *options])
    except RecursionError as error:
        raise DraftError("An example is nested too deeply. Draft from a simpler one.") from error
    plans = tuple(option.plan for option, _ in chosen)
    patterns = tuple(plan.pattern for plan in plans)
    spec = Spec(name, efficient, feedback, growth, "", 0, inputs, patterns, plans=plans)

    def takes(program: Program) -> bool:
        return not growth_contradicts(spec, program.trend) and any(
            selector.matches(plan, program.matcher) for plan in plans
        )

    if any(selector.is_weak(option) for option, _ in chosen):
        warnings.append("It observes few or common values, so it may match by accident.")
    if rivals := [rival.result.file for rival in sides.rivals if takes(rival)]:
        more = f" and {len(rivals) - 1} more" if len(rivals) > 1 else ""
        warnings.append(f"It also matches {rivals[0]}{more}, of another strategy.")
    taken = list(filter(takes, pool))
    new = [program for program in taken if program.result.needs_review or program in named]
    overlaps = Counter(p.result.strategies[0].name for p in taken if p not in new)
    kin = set(sides.kin)
    return Draft(
        source=source,
        observed=tuple((o.base, probe.location.line) for o, _ in chosen for probe in o.probes),
        missed=tuple(example.result.file for example in examples if not takes(example)),
        taken=tuple(program.result.file for program in new),
        strangers=tuple(program.result.file for program in new if program not in kin),
        overlaps=tuple(overlaps.most_common()),
        warnings=tuple(warnings),
    )


def _choose(
    name: str, examples: Sequence[Program], tests: Sequence[Program], selector: Selector
) -> list[tuple[Option, Variant]]:
    """The best option for all examples, then for those that it leaves, and so on.

    The `tests` among them must match however odd they are, or `check` would fail.
    """
    chosen: list[tuple[Option, Variant]] = []
    refused: set[str] = set()
    reason = _NOTHING
    left, wanted = _typical_first(examples), list(selector.sides.kin)
    for _ in range(_ROUNDS):
        if not left or len(chosen) == _MAX_VARIANTS:
            break
        taken = {name}.union(*(top_level_names(variant.definitions) for _, variant in chosen))
        parameters = chosen[0][1].parameters if chosen else ()
        bases = [program for program in left if program in tests][:_BASES] or left[:_BASES]
        ranked = selector.ranked(bases, left, wanted)
        must = not chosen or bases[0] in tests
        options = [option for merit, option in ranked if must or selector.is_worthwhile(merit)]
        for option in options[:_REHEARSALS]:
            reason = _INCOMPLETE
            variant = make_variant(option, selector.bundle, taken, parameters)
            if variant and (names := powerful_names(variant.definitions)):
                refused.update(names)
                left.remove(option.base)
                break
            pattern = variant and rehearse(name, variant, selector.bundle, selector.inputs)
            plan = selector.planner.plan(pattern) if pattern else None
            if variant and plan and selector.allows(plan, option.base):
                chosen.append((replace(option, plan=plan), variant))
                left = [p for p in left if not selector.matches(plan, p.matcher)]
                wanted = [p for p in wanted if not selector.matches(plan, p.matcher)]
                break
        else:
            left = [program for program in left if program not in bases]
    if not chosen:
        raise DraftError(_REFUSED.format(", ".join(sorted(refused))) if refused else reason)
    return chosen


def _typical_first(examples: Sequence[Program]) -> list[Program]:
    """One of each behaviour, the commonest first, and then their repeats."""
    alike = defaultdict(list)
    for example in sorted(examples, key=lambda example: len(example.source)):
        alike[example.behaviour].append(example)
    columns = zip_longest(*sorted(alike.values(), key=len, reverse=True))
    return [example for column in columns for example in column if example]


def _inputs(bundle: Exercise) -> tuple[tuple[int, ...], list[str]]:
    """The draft's inputs, and the `inputs=` that it needs if they may not be the assignment's."""
    for spec in bundle.specs:
        source = bundle.files.get(spec.file)
        if source and not option_line(source, "inputs", near=spec.line):
            return spec.inputs, []
    numbers = tuple(range(len(bundle.traced)))
    if bundle.inputs and not bundle.specs:
        return numbers, []
    # All of them, or the strategies by example would be told apart by fewer calls than before.
    written = repr([thaw(case.arguments) for case in bundle.traced])
    try:
        ast.literal_eval(written)
    except (ValueError, SyntaxError):
        raise DraftError(
            "The calls that are traced cannot be written into a spec. Give Assignment a few small "
            "worst cases as inputs=[(...), ...]."
        ) from None
    return numbers, [f"inputs={written}"]


def _usable(examples: Sequence[Program], inputs: Sequence[int]) -> list[Program]:
    """The examples whose traces are whole."""
    usable = []
    for example in examples:
        result, traces = example.result, example.recording.traces
        if not example.is_correct:
            raise DraftError(f"{result.file} is {result.verdict}, so no example. {result.message}")
        if len(traces) > max(inputs) and all(traces[number].complete for number in inputs):
            usable.append(example)
    if not usable:
        raise DraftError(f"The trace of {examples[0].result.file} is too long. Use smaller inputs.")
    return usable


def _are_efficient(examples: Sequence[Program]) -> bool:
    files = {example.result.verdict: example.result.file for example in examples}
    if "efficient" in files and "inefficient" in files:
        raise DraftError(
            f"{files['efficient']} is efficient and {files['inefficient']} is not, so they are "
            "not one strategy for a spec, which gives a verdict. Draft them apart."
        )
    return "efficient" in files


def _least_growth(examples: Sequence[Program]) -> str | None:
    return min(filter(None, (e.growth_class for e in examples)), key=rank, default=None)
