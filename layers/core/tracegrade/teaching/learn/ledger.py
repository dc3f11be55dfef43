"""What `learn` remembers between runs, so that it never undoes a teacher's decision.

The file's name starts with a dot, so it is no part of the bundle and is never pushed.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Final, Self

from tracegrade.model.exceptions import BundleError
from tracegrade.teaching.inbox import Group, Program

LEDGER: Final = ".learned.json"
VERSION: Final = 1


@dataclass(frozen=True)
class Ledger:
    """Programs are known by digests of their source."""

    seen: frozenset[str] = frozenset()
    copied: frozenset[str] = frozenset()
    """Those that became examples."""

    @classmethod
    def read(cls, folder: Path) -> Self:
        """Raises BundleError."""
        path = folder / LEDGER
        try:
            data = json.loads(path.read_bytes())
            if data["version"] > VERSION:
                raise BundleError("A later release wrote this. Upgrade tracegrade.", str(path))
            return cls(frozenset(map(str, data["seen"])), frozenset(map(str, data["copied"])))
        except FileNotFoundError:
            return cls()
        except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
            problem = (
                "This cannot be read. Delete it: no strategy is lost, but `learn` may offer again "
                "one that you removed."
            )
            raise BundleError(problem, str(path)) from error

    def as_json(self) -> str:
        data = {"version": VERSION, "seen": sorted(self.seen), "copied": sorted(self.copied)}
        return json.dumps(data, indent=1) + "\n"

    def is_new(self, group: Group) -> bool:
        """A former example has no strategy only if the teacher took its folder away."""
        digests = _digests(group.programs)
        return not digests <= self.seen and digests.isdisjoint(self.copied)

    def after(self, seen: Iterable[Program], copied: Iterable[Program]) -> "Ledger":
        return Ledger(self.seen | _digests(seen), self.copied | _digests(copied))


def _digests(programs: Iterable[Program]) -> frozenset[str]:
    sources = (program.source.encode(errors="replace") for program in programs)
    return frozenset(sha256(source).hexdigest()[:16] for source in sources)
