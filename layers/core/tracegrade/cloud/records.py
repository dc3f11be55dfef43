"""The table's items other than results: what the stack must remember of its own work.

Their partition keys start with a slash, as no course's name does, and they are in no index. So no
student can read them, and no listing of results meets them.
"""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Final

from tracegrade.cloud.errors import check_format
from tracegrade.cloud.selections import Item, texts
from tracegrade.cloud.table import FORMAT
from tracegrade.cloud.uploads import digest, timestamp

ERASURE_SECONDS: Final = 30 * 24 * 3600
"""Longer than an event can live: 4 days put off, 7 in its queue and 14 as a dead letter."""

_ERASED: Final = "/erased"
_SETBACKS: Final = "/setbacks"
_DIGESTS: Final = "/digests"


@dataclass(frozen=True)
class Setback:
    """Why an upload to an assignment was last put off or failed."""

    time: str
    reason: str


class Records:
    def __init__(self, dynamodb: Any, table: str) -> None:
        self._dynamodb = dynamodb
        self._table = table

    def put_erasure(self, course: str, student: str) -> None:
        expiry = {"expires_at": {"N": str(int(time.time()) + ERASURE_SECONDS)}}
        self._put(_erasure_key(course, student) | expiry)

    def has_erasure(self, course: str, student: str) -> bool:
        key = _erasure_key(course, student)
        return "Item" in self._dynamodb.get_item(
            TableName=self._table, Key=key, ConsistentRead=True
        )

    def put_setback(self, course: str, assignment: str, reason: str) -> None:
        key = {"pk": _SETBACKS, "sk": f"{course}/{assignment}"}
        self._put(texts(key | {"time": timestamp(datetime.now(UTC)), "reason": reason}))

    def setbacks(self) -> dict[str, Setback]:
        """By `<course>/<assignment>`."""
        items = self._partition(_SETBACKS)
        return {i["sk"]["S"]: Setback(i["time"]["S"], i["reason"]["S"]) for i in items}

    def put_digested(self, subject: str, fingerprint: str) -> None:
        self._put(texts({"pk": _DIGESTS, "sk": subject, "fingerprint": fingerprint}))

    def digested(self) -> dict[str, str]:
        """A fingerprint of what the last digest knew of each subject."""
        return {item["sk"]["S"]: item["fingerprint"]["S"] for item in self._partition(_DIGESTS)}

    def _put(self, item: Item) -> None:
        self._dynamodb.put_item(TableName=self._table, Item=item | {"format": {"N": str(FORMAT)}})

    def _partition(self, pk: str) -> list[Item]:
        pages = self._dynamodb.get_paginator("query").paginate(
            TableName=self._table,
            ConsistentRead=True,
            KeyConditionExpression="pk = :pk",
            ExpressionAttributeValues=texts({":pk": pk}),
        )
        items = [item for page in pages for item in page["Items"]]
        for item in items:
            check_format("A record of the stack", item["format"]["N"], FORMAT)
        return items


def _erasure_key(course: str, student: str) -> Item:
    """Every grading reads one, so each has a partition of its own. It holds no name."""
    return texts({"pk": f"{_ERASED}/{digest(course, student)}", "sk": "erased"})
