"""Reading YAML as Ruby writes it, one record at a time.

A loader would hold the whole file, stop at Ruby's tags, and read the id `0123` as the number 83.
So this takes only PyYAML's parser, and builds plain text, lists and dicts from its events. An alias
is the same object again and never a copy, so aliases of aliases cost nothing.
"""

from base64 import b64decode
from collections.abc import Collection, Iterator
from typing import IO, Any, Final

import yaml

from tracegrade.submission import limits
from tracegrade.submission.classes.trees import DownloadError, past_limit
from tracegrade.submission.decoding import text_of

_LOADER: Final = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS: Final = ("", "~", "null")
_MAX_TEXT: Final = 400
"""Longer than any name or address. The rest is an autograder's output."""


def records(stream: IO[bytes], keys: Collection[str]) -> Iterator[tuple[object, object]]:
    """The items of the mapping that the file is. Those within keep only `keys`, without colons."""
    try:
        yield from _Builder(yaml.parse(stream, _LOADER), keys).records()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f", on line {mark.line + 1:,}" if mark else ""
        raise DownloadError(f"Its metadata is not valid YAML{where}. Export it again.") from error


class _Builder:
    def __init__(self, events: Iterator[Any], keys: Collection[str]) -> None:
        self._events = events
        self._keys = keys
        self._anchors: dict[str, object] = {}
        self._count = 0

    def records(self) -> Iterator[tuple[object, object]]:
        first = next((event for event in self._events if isinstance(event, yaml.NodeEvent)), None)
        if not isinstance(first, yaml.MappingStartEvent):
            raise DownloadError("Its metadata is not a list of submissions. Export it again.")
        values = self._contents(depth=1)
        return zip(values, values, strict=False)

    def _contents(self, depth: int) -> Iterator[object]:
        """Those of the list or mapping that has just begun. Keys and values come in turn."""
        if depth > limits.MAX_METADATA_DEPTH:
            raise DownloadError(f"Its metadata is nested more than {depth - 1} deep.")
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            self._count += 1
            if self._count > limits.MAX_METADATA_VALUES:
                raise past_limit(f"{limits.MAX_METADATA_VALUES:,} values in the metadata")
            yield self._value(event, depth)

    def _value(self, event: Any, depth: int) -> object:
        value: object
        if isinstance(event, yaml.AliasEvent):
            return self._anchors.get(event.anchor)
        if isinstance(event, yaml.ScalarEvent):
            value = _text(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [item for item in self._contents(depth + 1) if item and isinstance(item, dict)]
        else:
            value = kept = {}
            values = self._contents(depth + 1)
            for key, item in zip(values, values, strict=False):
                if isinstance(key, str) and key.lstrip(":") in self._keys:
                    kept[key.lstrip(":")] = item
        if event.anchor:
            self._anchors[event.anchor] = value
        return value


def _text(event: Any) -> str:
    text: str = event.value[:_MAX_TEXT]
    if event.tag and event.tag.endswith("binary"):  # Ruby's way with text in an unknown encoding.
        try:
            return text_of(b64decode(text))
        except ValueError:
            return ""
    return "" if text in _NULLS and not event.style else text
