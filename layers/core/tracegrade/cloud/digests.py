"""The teachers' e-mail: what needs review, and what has no answer, in all of a stack's courses."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from shlex import quote
from typing import Final

from tracegrade.cloud.records import Records
from tracegrade.cloud.results import CloudResult
from tracegrade.cloud.selections import Selection
from tracegrade.cloud.stack import Clients, Stack
from tracegrade.cloud.surveying import Tally, survey
from tracegrade.cloud.table import ResultTable, upload_id
from tracegrade.cloud.uploads import digest, timestamp
from tracegrade.model.escaping import plain
from tracegrade.model.showing import counted, shorten

OVERDUE: Final = timedelta(hours=1)
"""An upload that has waited so long is not just in the queue on a busy night."""

_NAMED: Final = 10
"""Students, for each assignment."""
_MAX_BYTES: Final = 200_000
"""SNS takes 256 KiB. What does not fit is in the next digest."""


@dataclass(frozen=True)
class _Section:
    subject: str
    fingerprint: str
    text: str


def send_digest(stack: Stack, clients: Clients, stack_name: str) -> int:
    """At most one message, on the assignments that have changed since the last. Counts them."""
    records = Records(clients["dynamodb"], stack.result_table)
    sections, room = [], _MAX_BYTES
    for section in _news(stack, clients, records.digested(), stack_name):
        if (room := room - len(section.text.encode())) < 0:
            break
        sections.append(section)
    if not sections:
        return 0
    clients["sns"].publish(
        TopicArn=stack.digest_topic,
        Subject=f"tracegrade: {counted(len(sections), 'assignment')} to look at",
        Message="\n\n".join(section.text for section in sections),
    )
    # After sending, so that a crash can repeat a digest but never lose one.
    for section in sections:
        records.put_digested(section.subject, section.fingerprint)
    return len(sections)


def _news(
    stack: Stack, clients: Clients, known: dict[str, str], stack_name: str
) -> Iterator[_Section]:
    table = ResultTable(clients["dynamodb"], stack.result_table)
    overdue_before = timestamp(datetime.now(UTC) - OVERDUE)
    # Students can make up assignments, so those never crowd out the real ones.
    for tally in sorted(survey(stack, clients).tallies, key=lambda tally: not tally.is_pushed):
        subject = f"{tally.course}/{tally.assignment}"
        review = table.pointers(
            Selection(
                course=tally.course, assignment=tally.assignment, history=False, needs_review=True
            )
        )
        overdue = [upload_id(u) for u, e in tally.unanswered.items() if e.time < overdue_before]
        misplaced = 0 if tally.is_pushed else tally.uploads
        fingerprint = digest(*(pointer.sk for pointer in review), *overdue, str(misplaced))
        if (review or overdue or misplaced) and known.get(subject) != fingerprint:
            options = f"--course={quote(tally.course)} --stack={stack_name}"
            lines = [
                subject,
                *_on_review(tally, len(review), table.get(review[:_NAMED]), options),
                *_on_answers(len(overdue), misplaced, options),
            ]
            text = "\n  ".join(plain(line, one_line=True) for line in lines)
            yield _Section(subject, fingerprint, text)


def _on_review(
    tally: Tally, count: int, first: tuple[CloudResult, ...], options: str
) -> Iterator[str]:
    if count:
        yield f"{counted(count, 'correct program')} with no strategy, so with no advice of yours:"
        yield from (f"- {shorten(found.upload.student)}: {_summary(found)}" for found in first)
        if count > len(first):
            yield f"- and {count - len(first):,} more"
        yield f"To see them in groups: tracegrade inbox {quote(tally.assignment)} {options}"


def _summary(found: CloudResult) -> str:
    result = found.result
    if result.parts:
        return ", ".join(f"{p.part} is {p.verdict}" for p in result.parts if p.needs_review)
    if growth := result.growth:
        return f"{result.verdict}, work {growth.growth_class} (reference {growth.reference_class})"
    return result.verdict


def _on_answers(overdue: int, misplaced: int, options: str) -> Iterator[str]:
    if misplaced:
        yield f"No such assignment has been pushed, and it has {counted(misplaced, 'upload')}."
    if overdue:
        yield f"{counted(overdue, 'upload')} with no result after more than an hour."
        yield f"To see why: tracegrade status {options}"
