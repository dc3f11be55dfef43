"""What to say, and what else to try, where a file defines a graded name more than once."""

from collections.abc import Collection, Iterator, Sequence

from tracegrade.submission.contents import Submission, listed
from tracegrade.submission.statements import without
from tracegrade.syntax.choosing import Definition


def choice_note(
    submission: Submission, name: str, found: Sequence[Definition], arities: Collection[int]
) -> str:
    """Nothing if there was no choice. `found` is ranked."""
    graded, *others = found
    # Under a driver, what does not fit is a method that only shares a function's name.
    rivals = [d for d in others if not d.is_helper and (d.fits or arities)]
    if not rivals:
        return ""
    lines = sorted(definition.node.lineno for definition in (graded, *rivals))
    note = (
        f"`{name}` is defined {'twice' if len(lines) == 2 else f'{len(lines)} times'} "
        f"({listed([*map(submission.where, lines)], '; ')})."
    )
    # Two of them are in blocks, which may be the branches of an `if`.
    if graded.statement.col_offset and any(d.statement.col_offset for d in rivals):
        return f"{note} Only the last definition that runs counts."
    note += f" Only the definition on {submission.where(graded.node.lineno)} counts"
    last = max(graded, *rivals, key=lambda definition: definition.node.lineno)
    if last.is_stub and not graded.is_stub:
        return f"{note}, because the last one is only a placeholder."
    if graded.fits and not last.fits:
        return f"{note}, because the last one does not take the assignment's arguments."
    return f"{note}."


def with_other_parameters(
    submission: Submission, name: str, found: Sequence[Definition]
) -> Iterator[Submission]:
    """Only running a driver shows which arguments it passes.

    So the next definition that takes another number of them is a fallback. If that one passes the
    tests, those before it in `found` could not have been called.
    """
    for place, definition in enumerate(found):
        passed_over = found[:place]
        is_attempt = place and not (definition.is_stub or definition.is_helper)
        if is_attempt and not definition.shares_a_count(found[0]):
            note = (
                f"`{name}` on {submission.where(found[0].node.lineno)} does not take the "
                "assignment's arguments, so the definition on "
                f"{submission.where(definition.node.lineno)} was graded."
            )
            yield without(submission, [d.node for d in passed_over if not d.is_helper], note)
            return


def with_plain_function(
    submission: Submission, name: str, found: Sequence[Definition]
) -> Iterator[Submission]:
    """A later method does not replace a function, and may belong to another question."""
    graded = found[0]
    for place, definition in enumerate(found if graded.owner else ()):
        if not definition.owner and definition.is_usable:
            note = (
                f"The method `{name}` on {submission.where(graded.node.lineno)} does not pass the "
                f"tests, so the function on {submission.where(definition.node.lineno)} was graded."
            )
            yield without(submission, [d.node for d in found[:place]], note)
            return
