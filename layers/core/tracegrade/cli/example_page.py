"""The part of `explain`'s page that is about strategies by example."""

from collections.abc import Iterator
from posixpath import join

from rich.text import Text

from tracegrade.bundle.example_folders import FEEDBACK
from tracegrade.bundle.files import EXAMPLES
from tracegrade.cli.rows import WIDTH, heading, row, student_row, traced_call
from tracegrade.grading.grader import Graded
from tracegrade.likeness.contrast import MIN_FIT, Contrast, Naming
from tracegrade.model.showing import counted, show_series
from tracegrade.teaching.explain import shared_with


def example_page(graded: Graded, only: str | None) -> Iterator[Text]:
    """For a correct program. It shows the key values of `only`, or else of the nearest strategy."""
    contrast, naming = graded.evidence.contrast, graded.decision.naming
    part = graded.evidence.bundle.part
    if not (contrast and naming):
        yield from (Text(), Text("No strategy by example: the program could not be traced."))
        return
    strategy = only or next((fit.strategy for fit in naming.fits), "")
    if strategy not in contrast.examples:
        problem = "There is no correct example to compare it with. `tracegrade check` says why."
        yield from (Text(), Text(problem))
        return
    if name := graded.decision.by_example:
        yield from heading("Named by example: ", name, "", (), "bold green")
    else:
        nearest = naming.fits[0].strategy
        yield from heading("Not named by example. Nearest: ", nearest, "", (), "bold yellow")
        yield row("because", _why_not(graded, contrast, naming))
    yield Text()
    width = max(len(fit.strategy) for fit in naming.fits)
    for fit in naming.fits:
        text = f"{fit.strategy:<{width}}  nearest: {join(part, fit.nearest)}"
        if not contrast.allows(fit.strategy, graded.decision.verdict):
            text += f" (no example is {graded.decision.verdict})"
        yield row(f"fit {fit.shown}", text, "bold" if fit.strategy == strategy else "")
    yield from _key_values(graded, strategy, len(contrast.examples[strategy]))
    yield Text()
    if graded.decision.shown:
        yield row("to correct", "If the spec should not take this program, make it observe more.")
    else:
        folder = join(part, EXAMPLES, only or "NAME")
        yield row("to correct", f"Put the program into the folder of its strategy, {folder}/.")
        yield row("", f"For a new strategy, make a folder that has a {FEEDBACK} too.")


def _why_not(graded: Graded, contrast: Contrast, naming: Naming) -> str:
    verdict, nearest = graded.decision.verdict, naming.fits[0].strategy
    if shown := graded.decision.shown:
        return f"The spec {shown[0].spec.name} matches, and a written spec comes first."
    if naming.outcome == "thin":
        return f"The evidence is thin: a name needs a fit of {MIN_FIT}."
    if naming.outcome == "written":
        return f"It is most like the examples of {nearest}, which only its spec can name."
    if naming.outcome == "split":
        return f"The evidence is split between {' and '.join(contrast.leaders(naming, verdict))}."
    return f"The program's verdict is {verdict}, and no example of {nearest} has that verdict."


def _key_values(graded: Graded, strategy: str, examples: int) -> Iterator[Text]:
    evidence = graded.evidence
    found = shared_with(evidence, strategy)
    if not found:
        yield from heading("It has no key value of ", strategy, ".", (), "bold")
        return
    yield from heading("What it shares with ", strategy, ":", (), "bold")
    for shared in found:
        who = f"{shared.examples} of {counted(examples, 'example')}"
        if shared.others:
            who += f" ({shared.others} in other folders)"
        yield Text()
        yield student_row(evidence.submission, "program", shared.location)
        if shared.habit:
            yield row("habit", f"It {shared.habit}, like {who}.")
        else:
            yield row("on", traced_call(evidence.bundle, shared.input))
            yield row("values", show_series(shared.values, WIDTH))
            yield row("as in", who if shared.in_order else f"{who}, in some order")
