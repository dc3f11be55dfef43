"""Removing students' data: one student's on request, and everyone's after a retention period.

Files always go before results. Otherwise `regrade --missing` could grade them again, and a grader
that is at work could not tell that it must take its result back (see `Pipeline._announce`).
"""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Final

from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.inventory import Version, folders, prefix_of, versions
from tracegrade.cloud.queues import DeadLetter, discard_dead_letters
from tracegrade.cloud.record_store import RecordStore, page_partition
from tracegrade.cloud.records import Records
from tracegrade.cloud.stack import Clients, Stack
from tracegrade.cloud.table import AT_ONCE, ResultTable
from tracegrade.cloud.uploads import check_name, timestamp

_DELETIONS_PER_REQUEST: Final = 1000
_ROUNDS: Final = 3
"""Of deleting, for a student whose uploads go on arriving."""


@dataclass(frozen=True)
class Holdings:
    """How much is stored, or was."""

    files: int
    results: int


def holdings(stack: Stack, clients: Clients, course: str, student: str) -> Holdings:
    files = _versions_of(stack, clients["s3"], course, student)
    table = ResultTable(clients["dynamodb"], stack.result_table)
    return Holdings(_count(files), len(table.of_student(course, student)))


def erase(stack: Stack, clients: Clients, course: str, student: str) -> Holdings:
    """If this fails part of the way, running it again finishes it."""
    s3, table = clients["s3"], ResultTable(clients["dynamodb"], stack.result_table)
    files = _versions_of(stack, s3, course, student)
    Records(clients["dynamodb"], stack.result_table).put_erasure(course, student)
    _forget_on_the_page(stack, clients, course, student)
    deleted = results = 0
    for _ in range(_ROUNDS):
        _delete(s3, stack.course_bucket, files)
        deleted += _count(files)
        results += table.remove_student(course, student)
        # One that came meanwhile may have lost its result, so it must not stay.
        if not (files := _versions_of(stack, s3, course, student)):
            break
    else:
        raise CloudError("The student is still uploading. Withdraw their access, and erase again.")

    def is_theirs(letter: DeadLetter) -> bool:
        owners = {(upload.course, upload.student) for upload in letter.uploads}
        return owners == {(course, student)}

    discard_dead_letters(clients["sqs"], stack, is_theirs)
    return Holdings(deleted, results)


def expire(stack: Stack, clients: Clients, days: int) -> Holdings:
    """Deletes the uploads that are older than that, and their results.

    A lifecycle rule would keep a file for up to twice as long, since it ages again once it is not
    the current version. A time to live would miss the results from before it was set.
    """
    if days < 1:
        raise CloudError("A retention period is at least one day.")
    cutoff = timestamp(datetime.now(UTC) - timedelta(days=days))
    s3, table = clients["s3"], ResultTable(clients["dynamodb"], stack.result_table)
    files = [each for each in versions(s3, stack.course_bucket, prefix_of()) if each.time < cutoff]
    _delete(s3, stack.course_bucket, files)
    with ThreadPoolExecutor(AT_ONCE) as pool:
        removed = list(pool.map(table.remove, table.uploaded_before(cutoff)))
    return Holdings(_count(files), len(removed))


def _forget_on_the_page(stack: Stack, clients: Clients, course: str, student: str) -> None:
    """This also revokes their links, and stops their marks from being sent."""
    records = RecordStore(clients["dynamodb"], stack.result_table)
    for record in records.under(page_partition(course, student)):
        records.delete(record["pk"], record["sk"])


def _versions_of(stack: Stack, s3: Any, course: str, student: str) -> list[Version]:
    """Under any assignment, pushed or not, and however deep in the student's folder."""
    own = f"{check_name('student', student)}/"
    assignments = folders(s3, stack.course_bucket, prefix_of(course))
    return [v for folder in assignments for v in versions(s3, stack.course_bucket, folder + own)]


def _count(found: Sequence[Version]) -> int:
    return sum(version.is_file for version in found)


def _delete(s3: Any, bucket: str, found: Sequence[Version]) -> None:
    # The request is XML, which cannot hold every key. Those go in an address instead.
    for odd in (version for version in found if not version.key.isprintable()):
        s3.delete_object(Bucket=bucket, Key=odd.key, VersionId=odd.id)
    plain = [{"Key": each.key, "VersionId": each.id} for each in found if each.key.isprintable()]
    for start in range(0, len(plain), _DELETIONS_PER_REQUEST):
        objects = plain[start : start + _DELETIONS_PER_REQUEST]
        response = s3.delete_objects(Bucket=bucket, Delete={"Objects": objects, "Quiet": True})
        for failure in response.get("Errors", ()):
            raise CloudError(f"S3 did not delete every file ({failure['Code']}). Try again.")
