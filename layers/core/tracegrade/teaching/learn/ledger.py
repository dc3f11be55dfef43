"""What `learn` remembers between runs, so that it never undoes a teacher's decision.

The file's name starts with a dot, so it is no part of the bundle and is never pushed.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Final, Self

from tracegrade.bundle.files import examples
from tracegrade.bundle.prepared import Exercise
from tracegrade.model.exceptions import BundleError
from tracegrade.teaching.inbox import Group

LEDGER: Final = ".learned.json"
VERSION: Final = 1


@dataclass(frozen=True)
class Ledger:
    """Programs are known by digests of their source."""

    seen: frozenset[str] = frozenset()
    copied: frozenset[str] = frozenset()
    """Those that became examples."""
    folders: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """The files that were written, by their folder's name."""

    @classmethod
    def read(cls, folder: Path) -> Self:
        """Raises BundleError."""
        path = folder / LEDGER
        try:
            data = json.loads(path.read_bytes())
            if data["version"] > VERSION:
                raise BundleError("A later release wrote this. Upgrade tracegrade.", str(path))
            seen, copied = (frozenset(map(str, data[key])) for key in ("seen", "copied"))
            folders = {name: frozenset(own) for name, own in dict(data["folders"]).items()}
            return cls(seen, copied, folders)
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
        folders = {name: sorted(own) for name, own in self.folders.items()}
        return json.dumps({**data, "folders": folders}, indent=1) + "\n"

    def deleted(self, bundle: Exercise) -> set[str]:
        """The folders that are gone, and whose files were not moved to others."""
        programs = examples(bundle.files)
        texts = (bundle.files[f].decode(errors="replace") for own in programs.values() for f in own)
        present = _digests(texts)
        return {n for n, own in self.folders.items() if n not in programs and not own & present}

    def is_new(self, group: Group) -> bool:
        """A former example has no strategy only if the teacher took its folder away."""
        digests = _digests(program.source for program in group.programs)
        return not digests <= self.seen and digests.isdisjoint(self.copied)

    def after(
        self, seen: Iterable[str], copied: Iterable[str], written: Mapping[str, Iterable[str]]
    ) -> "Ledger":
        """All are sources."""
        folders = {**self.folders, **{name: _digests(own) for name, own in written.items()}}
        return Ledger(self.seen | _digests(seen), self.copied | _digests(copied), folders)


def _digests(sources: Iterable[str]) -> frozenset[str]:
    """Line ends do not count, since Git changes them."""
    encoded = (source.replace("\r\n", "\n").encode(errors="replace") for source in sources)
    return frozenset(sha256(source).hexdigest()[:16] for source in encoded)
