"""What a student reads when a program is refused, fails or answers wrongly."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Final

from tracegrade.grading.feedback.hints import exception_hint
from tracegrade.model.protocol import Failure, Outcome
from tracegrade.model.shapes import Shape, module_name
from tracegrade.model.showing import counted, last_line, shorten, show
from tracegrade.model.values import Snapshot
from tracegrade.submission import Submission, explain_syntax_error
from tracegrade.submission.contents import listed
from tracegrade.submission.diagnosis import explain_old_except
from tracegrade.submission.limits import MAX_NOTES
from tracegrade.syntax.definitions import is_among, names_a_class

_ENDLESS: Final = "Check that it gets closer to its end at every step."
_ONLY_A_TYPO: Final = 0.85
_BLOCKED: Final = "tried to {name}{at}, which is not allowed here"

# What happened, and what to try. By the kind of failure, or by its kind and name.
_FAILURES: Final = {
    "exception": ("raised {name}{at}{detail}", ""),
    "driver": ("raised {name}{at}{detail}", ""),
    "syntax": ("imported a file that has a syntax error{at}", ""),
    "budget": ("took too many steps{at}", "Look for a loop that never ends."),
    "budget while": ("took too many steps: the loop{at} may never end", _ENDLESS),
    "budget for": (
        "took too many steps in the loop{at}",
        "Check that the loop does not add to what it goes through, or run far longer than needed.",
    ),
    "budget recursion": (
        "took too many steps in the recursion{at}",
        "Check whether it works out the same answers again and again.",
    ),
    "budget operation": (
        "tried an operation{at} that would take far too much time or memory",
        "Check how large its numbers or lists are.",
    ),
    "printing": ("kept printing{at}", f"The print is probably in an endless loop. {_ENDLESS}"),
    "recursion": (
        "went too deep into recursion{at}",
        "Check that there is a base case, and that every call gets closer to it.",
    ),
    "exit": ("called exit(){at}", "That ends the whole program. Use `return` instead."),
    "exit unittest": (
        "called unittest.main(){at}, which ends the program after its tests",
        "Call it only under `if __name__ == '__main__':`.",
    ),
    "exit argparse": (
        "asked for command-line arguments{at}, and there are none",
        "The function gets its data through its parameters.",
    ),
    "input": (
        "waited for input(){at}",
        "Nobody is there to type: the function gets its data through its parameters.",
    ),
    "input end": (
        "tried to read more input than there is{at}",
        "Check how many lines you read, and whether several values share one line.",
    ),
    "memory": ("ran out of memory{at}", "Look for a list or string that keeps growing."),
    "time": ("took too long{at}", "Look for an endless loop, or one very large operation."),
    "time waiting": ("kept waiting{at}", "Nothing that it waits for can happen here."),
    "crash": ("crashed Python itself{at}", "Very deeply nested data or recursion can do that."),
    "package": (
        "needs the package `{name}`{at}, which is not available here",
        "Use only Python's standard library, without graphics. If it is a file of your own, "
        "hand both in together in a zip.",
    ),
    "forbidden": (
        "calls `{name}`{at}, which this assignment does not allow",
        "Write that step yourself.",
    ),
    "blocked": (_BLOCKED, "Leave that out: the function only has to return its answer."),
    "blocked open a file": (_BLOCKED, "The function gets its data through its parameters."),
}


def failure_message(subject: str, failure: Failure, submission: Submission, shape: Shape) -> str:
    """`subject` is the call that failed, or `Your program`."""
    if failure.kind == "syntax":
        return explain_syntax_error(submission, failure.line, failure.name, failure.detail)
    if failure.kind == "nesting":
        return (
            f"The code{_at(failure.line, submission)} is nested too deeply to be graded. Split "
            "a very long expression or chain of `elif`s into smaller parts, or use a loop."
        )
    what, advice = _describe(failure, _at(failure.line, submission), submission)
    if failure.kind == "blocked":
        advice = _instead(failure, shape) or advice
    if not what.endswith((".", "?")):
        what += "."
    return f"{subject} {what} {advice}".rstrip()


def _instead(failure: Failure, shape: Shape) -> str:
    """Advice for what the sandbox blocks, where the usual advice would not be true."""
    data = [f"`{path}`" for path, _ in shape.given if not module_name(path)]
    if failure.name == "open a file" and data:
        return f"It can read only the assignment's own files: {listed(data)}."
    return "Read the input with `input()`, and print the answer." if shape.script else ""


def missing_message(function: str, found: list[str], shape: Shape, alone: bool) -> str:
    kind = "class" if shape.driver and names_a_class(function) else "function"
    if kind == "class" and function.isupper() and len(function) > 1:
        return f"The file does not define `{function}`. Check its name against the assignment."
    if not found:
        return f"The file defines no {kind}. Write one that is named `{function}`."
    outer, nested, inner = found[0].partition(".<locals>.")
    if nested:
        return (
            f"`{inner}` is defined inside `{outer}`, so nothing else can call it. Move it out of "
            f"`{outer}`, so that its `def` starts at the left margin."
        )
    from difflib import get_close_matches  # Slow to import, and seldom needed.

    close = get_close_matches(function, found, n=1) if len(found) > 1 else found
    if not alone:
        spare = [name for name in found if not is_among(name.rpartition(".")[2], shape.names)]
        close = get_close_matches(function, spare, n=1, cutoff=_ONLY_A_TYPO)
    advice = f"Rename `{close[0]}` if that is your solution." if close else "Check its name."
    names = listed([f"`{name}`" for name in found])
    return f"There is no {kind} named `{function}`. The file defines {names}. {advice}"


def parameters_message(function: str, parameters: str, arities: Collection[int], place: str) -> str:
    yours = f"yours on {place}" if place else "yours"
    *fewer, most = sorted(arities)
    demand, advice = f"take {counted(most, 'parameter')}", ""
    if fewer:
        demand = f"work with {', '.join(map(str, fewer))} and with {counted(most, 'argument')}"
        optional = most - fewer[0]
        last = "the last one" if optional == 1 else f"each of the last {optional}"
        advice = f" Give it {counted(most, 'parameter')}, with a default value for {last}."
    if parameters.startswith("self,"):
        advice += " Outside a class, leave out `self`."
    return (
        f"`{function}` must {demand}, but {yours} "
        f"is written as `{function}({shorten(parameters)})`.{advice}"
    )


def wrong_answer_message(call: str, expected: Snapshot, outcome: Outcome, hint: str) -> str:
    wanted = f"the right answer is {show(expected)}"
    if outcome.value is None:
        if last := last_line(outcome.printed):
            return (
                f"{call} printed `{last}` but returned None, and {wanted}. `print` only shows "
                "a value. Use `return` to hand it back."
            )
        return f"{call} returned None, but {wanted}. Check that every path ends in a `return`."
    return f"{call} returned {show(outcome.value)}, but {wanted}. {hint}".rstrip()


def stopped_notes(stopped: Iterable[Failure], submission: Submission) -> list[str]:
    """One note for each cause, with all the lines that it stopped."""
    places: dict[Failure, list[str]] = {}
    for failure in stopped:
        places.setdefault(replace(failure, line=0), []).append(submission.where(failure.line))
    notes = []
    for cause, lines in places.items():
        separator = "; " if submission.cells or submission.modules else ", "
        what = _describe(cause, f" on {listed([*dict.fromkeys(lines)], separator)}", submission)[0]
        notes.append(f"Code outside your function was stopped: it {what.rstrip('.')}.")
    if len(notes) > MAX_NOTES:
        return [*notes[:MAX_NOTES], "More statements were stopped."]
    return notes


def _describe(failure: Failure, at: str, submission: Submission) -> tuple[str, str]:
    general = _FAILURES.get(failure.kind, ("could not be run{at}", ""))
    what, advice = _FAILURES.get(f"{failure.kind} {failure.name}", general)
    if failure.kind == "exception":
        advice = exception_hint(failure.name, failure.detail, submission.text(failure.line))
        if failure.name in ("NameError", "UnboundLocalError"):
            advice = explain_old_except(submission.text(failure.line)) or advice
    detail = failure.detail and f": {shorten(failure.detail)}"
    return what.format(name=shorten(failure.name, 80), at=at, detail=detail), advice


def _at(line: int, submission: Submission) -> str:
    return f" on {submission.where(line)}" if line else ""
