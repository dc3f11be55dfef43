"""What the course bucket holds, whatever became of its events."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import Event
from tracegrade.cloud.uploads import PREFIX, Upload, check_name, timestamp


@dataclass(frozen=True)
class Version:
    """Of an object. A delete marker is one too, but `is_file` is false."""

    key: str
    id: str
    time: str
    is_file: bool


def prefix_of(*names: str) -> str:
    """The start of the keys of a course, of one of its assignments, or of a student's in that."""
    kinds = ("course", "assignment", "student")
    return "/".join((PREFIX, *map(check_name, kinds, names), ""))


def versions(s3: Any, bucket: str, prefix: str) -> Iterator[Version]:
    """The files of one key come newest first."""
    for page in s3.get_paginator("list_object_versions").paginate(Bucket=bucket, Prefix=prefix):
        for kind in ("Versions", "DeleteMarkers"):
            for found in page.get(kind, ()):
                time = timestamp(found["LastModified"])
                yield Version(found["Key"], found["VersionId"], time, kind == "Versions")


def folders(s3: Any, bucket: str, prefix: str) -> list[str]:
    """The prefixes directly under `prefix`, also those that hold only earlier versions."""
    pages = s3.get_paginator("list_object_versions").paginate(
        Bucket=bucket, Prefix=prefix, Delimiter="/"
    )
    return [found["Prefix"] for page in pages for found in page.get("CommonPrefixes", ())]


def arrivals(bucket: str, found: Iterable[Version]) -> tuple[dict[Upload, Event], list[str]]:
    """Each upload with an event that stands in for S3's, and the keys outside the layout."""
    uploads, strays = {}, []
    # A listing's times are whole seconds, so its order has to break the ties within one key.
    for rank, version in enumerate(reversed([each for each in found if each.is_file])):
        try:
            upload = Upload.from_key(version.key, version.id)
        except CloudError:
            if not version.key.endswith("/"):  # S3's console makes a folder that way.
                strays.append(version.key)
            continue
        uploads[upload] = Event(
            bucket=bucket,
            key=version.key,
            version=version.id,
            time=version.time,
            sequencer=f"{rank:X}",
        )
    return uploads, sorted(set(strays))
