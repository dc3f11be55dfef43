"""Which of an assignment's results are wanted, as the table's indexes and cursors say it."""

import base64
import json
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Final

from tracegrade.cloud.errors import CloudError

BY_ASSIGNMENT: Final = "by-assignment"
BY_REVIEW: Final = "by-review"

Item = dict[str, dict[str, Any]]


def texts(values: dict[str, str]) -> Item:
    return {name: {"S": value} for name, value in values.items()}


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Each student's latest result, or with `history` all of them."""

    course: str
    assignment: str
    history: bool
    needs_review: bool | None = None
    student: str | None = None

    @property
    def attribute(self) -> str:
        """The partition key of the index that lists them."""
        return "listing" if self.needs_review is None else "review_listing"

    @property
    def listing(self) -> str:
        """Its value."""
        listing = f"{self.course}/{self.assignment}/{'all' if self.history else 'latest'}"
        return listing + ("" if self.needs_review is None else f"/{json.dumps(self.needs_review)}")

    def holds(self, item: Item) -> bool:
        return bool(item[self.attribute]["S"] == self.listing)

    def query(self) -> dict[str, Any]:
        """For all students."""
        return {
            "IndexName": BY_ASSIGNMENT if self.needs_review is None else BY_REVIEW,
            "KeyConditionExpression": f"{self.attribute} = :listing",
            "ExpressionAttributeValues": texts({":listing": self.listing}),
        }

    def cursor(self, last: Item) -> str:
        key = {name: last[name]["S"] for name in ("pk", "sk", "place", self.attribute)}
        return base64.urlsafe_b64encode(json.dumps(key).encode()).decode()

    def start_key(self, cursor: str) -> Item:
        """A backend may hand cursors to browsers, so one can be anything."""
        own = "" if self.student is None else f"{self.student}/"
        with suppress(ValueError, RecursionError):
            match json.loads(base64.urlsafe_b64decode(cursor)):
                case {"pk": str(pk), "sk": str(sk), "place": str(place), **rest}:
                    if rest == {self.attribute: self.listing} and place.startswith(own):
                        return texts(
                            {"pk": pk, "sk": sk, "place": place, self.attribute: self.listing}
                        )
        raise CloudError("That is not the cursor of a page of these results. Start from the first.")
