"""From a program as it was read to the program that the student meant, with its fallbacks."""

from contextlib import suppress
from dataclasses import replace

from tracegrade.submission.contents import Submission
from tracegrade.submission.decorators import undecorated
from tracegrade.submission.exports import is_export
from tracegrade.submission.rebinding import with_earlier_states
from tracegrade.submission.rivals import choice_note, with_other_parameters, with_plain_function
from tracegrade.submission.statements import loaded_body
from tracegrade.submission.wanted import Wanted
from tracegrade.syntax.choosing import ranked, replacement


def as_meant(submission: Submission, wanted: Wanted) -> Submission:
    readings = [submission]
    with suppress(RecursionError):  # The guest refuses code that is nested so deeply.
        if wanted.given is not None:
            readings = undecorated(submission, wanted.given)
        readings = [_with_choices(reading, wanted) for reading in readings]
    main, *others = (each for reading in readings for each in (reading, *reading.fallbacks))
    return replace(main, fallbacks=tuple(others))


def _with_choices(submission: Submission, wanted: Wanted) -> Submission:
    body = loaded_body(submission, wanted.names) if wanted.names else []
    rankings = {
        name: found for name in wanted.names if (found := ranked(body, name, wanted.arities))
    }
    if not rankings:
        return submission
    notes = {
        name: note
        for name, found in rankings.items()
        if (note := choice_note(submission, name, found, wanted.arities))
    }

    def noting(*, but: str = "") -> Submission:
        others = (note for name, note in notes.items() if name != but)
        return replace(submission, notes=(*submission.notes, *others))

    with_another = with_plain_function if wanted.arities else with_other_parameters
    fallbacks = [
        fallback
        for name, found in rankings.items()
        for fallback in with_another(noting(but=name), name, found)
    ]
    main = replace(noting(), fallbacks=tuple(fallbacks))
    graded = [found[0] for found in rankings.values()]
    has_later_questions = (
        submission.cells
        or wanted.shares_its_file
        or is_export(submission.source)
        or any(replacement(body, definition) for definition in graded)
    )
    return with_earlier_states(main, body, graded) if has_later_questions else main
