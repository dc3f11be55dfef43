"""The course platforms that may open the page by LTI 1.3, as teachers have registered them."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Final
from urllib.parse import quote, urlsplit

from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.record_store import Record, RecordStore
from tracegrade.cloud.uploads import MAX_NAME_BYTES, digest

LOGIN_PATH: Final = "/lti/login"
LAUNCH_PATH: Final = "/lti/launch"
KEYS_PATH: Final = "/lti/keys"

_PK: Final = "/platforms"
_LOOPBACK: Final = ("127.0.0.1", "::1", "localhost")


@dataclass(frozen=True, kw_only=True)
class Platform:
    """One client id of one issuer."""

    issuer: str
    client_id: str
    login_url: str
    token_url: str
    keys_url: str
    courses: Mapping[str, str] = field(default_factory=dict)
    """By deployment id. So the registration, and no launch, decides which course is opened."""

    @property
    def id(self) -> str:
        return _id(self.issuer, self.client_id)

    def student(self, subject: str, context: str = "") -> str:
        """The name in our course of a user in the platform's course `context`.

        Every Moodle has a user 2, and one who takes a course again must not overwrite the marks
        of the last time.
        """
        site = self.issuer.removeprefix("https://").rstrip("/")
        name = f"{quote(subject, safe='')}@{quote(site, safe='')}"
        name += f"+{digest(context)[:8]}" if context else ""
        return name if len(name) <= MAX_NAME_BYTES else digest(name)


def is_secure(url: str) -> bool:
    """Whether tokens can be sent there: it is HTTPS, or on this machine."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    if not (url.isprintable() and parts.hostname) or {" ", "\\"} & set(url):
        return False
    return parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)


class Platforms:
    def __init__(self, records: RecordStore) -> None:
        self._records = records

    def get(self, platform_id: str) -> Platform | None:
        record = self._records.get(_PK, platform_id)
        return _platform(record) if record else None

    def find(self, issuer: str = "", client_id: str = "") -> list[Platform]:
        """By default, all of the stack's."""
        start = f"{digest(issuer)}/" if issuer else ""
        if client_id:
            start = _id(issuer, client_id)
        return [*map(_platform, self._records.under(_PK, start))]

    def add(self, platform: Platform) -> None:
        """Replaces the addresses of one that is there, and keeps its other deployments."""
        for url in (platform.login_url, platform.token_url, platform.keys_url):
            if not is_secure(url):
                raise CloudError(f"{url!r} is not an address that starts with https://.")
        known = self.get(platform.id)
        courses = dict(known.courses if known else {})
        for deployment, course in platform.courses.items():
            if courses.setdefault(deployment, course) != course:
                raise CloudError(
                    f"This deployment already opens the course {courses[deployment]!r}. To move "
                    "it, first run `tracegrade register --remove` for that course."
                )
        self._put(replace(platform, courses=courses))

    def remove(self, issuer: str, client_id: str, course: str) -> bool:
        """Whether it had a deployment in that course. Those in other courses stay."""
        known = self.get(_id(issuer, client_id))
        if not known or course not in known.courses.values():
            return False
        if others := {each: name for each, name in known.courses.items() if name != course}:
            self._put(replace(known, courses=others))
        else:
            self._records.delete(_PK, known.id)
        return True

    def _put(self, platform: Platform) -> None:
        self._records.put(_PK, platform.id, {"platform": json.dumps(asdict(platform))})


def _id(issuer: str, client_id: str) -> str:
    return f"{digest(issuer)}/{digest(client_id)}"


def _platform(record: Record) -> Platform:
    return Platform(**json.loads(record["platform"]))
