"""Messages on the queues: S3's notifications, and requests to regrade."""

import json
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Final
from urllib.parse import unquote_plus

from tracegrade.cloud.errors import CloudError, check_format
from tracegrade.cloud.uploads import timestamp

FORMAT: Final = 1

_REQUIRED: Final = ("bucket", "key", "version", "time")


@dataclass(frozen=True, kw_only=True)
class Event:
    """An upload to grade, or a bundle that was pushed.

    Only an event that was written by hand has no `version`.
    """

    bucket: str
    key: str
    version: str | None
    time: str
    sequencer: str = ""
    is_request: bool = False
    """It is not S3's."""


def read_events(body: str) -> list[Event]:
    """Raises CloudError for a message that is neither kind, so that it is dead-lettered."""
    try:
        match json.loads(body):
            case {"Event": "s3:TestEvent"}:
                return []
            case {"Records": [*records]}:
                return [_from_s3(r) for r in records if r["eventName"].startswith("ObjectCreated")]
            case {"format": found, "regrade": request}:
                check_format("The request to regrade", found, FORMAT)
                return [_from_request(request)]
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError) as e:
        raise CloudError("The message is malformed.") from e
    raise CloudError("The message is neither an S3 event nor a request to regrade.")


def regrade_message(event: Event) -> str:
    request = {name: getattr(event, name) for name in (*_REQUIRED, "sequencer")}
    return json.dumps({"format": FORMAT, "regrade": request})


def _from_request(request: Any) -> Event:
    bucket, key, version, time = (request[name] for name in _REQUIRED)
    event = _event(bucket, key, version, time, request.get("sequencer", ""))
    return replace(event, is_request=True)


def _from_s3(record: Any) -> Event:
    found = record["s3"]["object"]
    return _event(
        record["s3"]["bucket"]["name"],
        unquote_plus(found["key"]),
        found.get("versionId"),
        record["eventTime"],
        found.get("sequencer") or "",
    )


def _event(bucket: Any, key: Any, version: Any, time: Any, sequencer: Any = "") -> Event:
    if not all(isinstance(text, str) for text in (bucket, key, version or "", sequencer)):
        raise TypeError("expected text")
    return Event(
        bucket=bucket,
        key=key,
        version=version or None,
        time=timestamp(datetime.fromisoformat(time)),
        sequencer=sequencer,
    )
