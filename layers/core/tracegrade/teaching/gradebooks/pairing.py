"""Finding each student's row. A mark in the wrong row is worse than an empty cell."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Final

from tracegrade.model.students import Origin, Student
from tracegrade.teaching.gradebooks.gradebook_parts import Entry, IdKind
from tracegrade.teaching.gradebooks.spelling import exact_id, loose_id, squeezed, words

_SHARED_KINDS: Final[tuple[IdKind, ...]] = ("number", "login", "email")
"""Ids that an institution uses on every platform. A platform's own numbers mean nothing outside."""
_OWN_KIND: Final[dict[Origin, IdKind]] = {
    "canvas": "canvas",
    "moodle": "participant",
    "gradescope": "number",
    "blackboard": "login",
}
"""What `Student.id` is. The name of a folder, or in a course, could be any id or a real name."""
_MAX_NAME_WORDS: Final = 12
_ALIKE: Final = 0.75
"""Three letters in four."""


@dataclass
class Pairing:
    """Every student is in one of `rows`, `ambiguous` and `without_row`."""

    rows: dict[Student, Entry] = field(default_factory=dict)
    by_name: list[Student] = field(default_factory=list)
    """Those of `rows` that no id confirms."""
    ambiguous: dict[Student, list[Entry]] = field(default_factory=dict)
    """They fit several rows, or a row that somebody else fits too."""
    without_row: list[Student] = field(default_factory=list)
    without_student: list[Entry] = field(default_factory=list)


def pair(students: Sequence[Student], entries: Sequence[Entry]) -> Pairing:
    """By id. Failing that by name, if it is unique on both sides and no id says otherwise."""
    exact, loose = _IdIndex(entries, exact_id), _IdIndex(entries, loose_id)
    by_id = {student: exact.find(student) or loose.find(student) for student in students}
    claims = Counter(entry for student in students for entry in by_id[student])
    named = _by_name(students, entries)
    namesakes = Counter(entry for student in students for entry in named[student])
    doubted = _maybe_groups(by_id)
    pairing = Pairing()
    for student, found in by_id.items():
        if found:
            is_sure = len(found) == 1 and claims[found[0]] == 1 and student not in doubted
        else:
            found = [e for e in named[student] if not claims[e] and not _contradicts(student, e)]
            is_sure = len(found) == len(named[student]) == 1 and namesakes[found[0]] == 1
            if is_sure:
                pairing.by_name.append(student)
        if is_sure:
            pairing.rows[student] = found[0]
        elif found:
            pairing.ambiguous[student] = found
        else:
            pairing.without_row.append(student)
    seen = {*pairing.rows.values(), *(e for found in pairing.ambiguous.values() for e in found)}
    pairing.without_student = [entry for entry in entries if entry not in seen]
    return pairing


class _IdIndex:
    def __init__(self, entries: Iterable[Entry], spell: Callable[[str], str]) -> None:
        self._spell = spell
        self._entries: dict[tuple[IdKind, str], list[Entry]] = defaultdict(list)
        for entry in entries:
            for kind, text in entry.ids.items():
                self._entries[kind, spell(text)].append(entry)

    def find(self, student: Student) -> list[Entry]:
        keys = [(kind, self._spell(text)) for kind, text in _ids_of(student) if text]
        return [*dict.fromkeys(entry for key in keys for entry in self._entries.get(key, ()))]


def _ids_of(student: Student) -> Iterator[tuple[IdKind, str]]:
    own = _OWN_KIND.get(student.origin)
    if own and own not in _SHARED_KINDS:
        yield own, student.id
    else:
        text = student.id if own else student.id or student.name
        yield from ((kind, text) for kind in _SHARED_KINDS)
    yield "email", student.email
    yield "login", student.email


def _maybe_groups(by_id: Mapping[Student, list[Entry]]) -> set[Student]:
    """For group work, Moodle's download has each group's number, which a participant can have too.

    The names then disagree. Where most agree, the others have only changed theirs.
    """
    matched = {s: found[0] for s, found in by_id.items() if found and s.origin == "moodle"}
    others = {student for student, entry in matched.items() if not _names_agree(student, entry)}
    return others if 2 * len(others) > len(matched) else set()


def _names_agree(student: Student, entry: Entry) -> bool:
    if student.id in words(entry.name):  # The worksheet is anonymous.
        return True
    if set(words(entry.name)) <= set(words(student.name)):
        return True
    # A spreadsheet may have lost a letter that its encoding lacks.
    return SequenceMatcher(None, squeezed(student.name), squeezed(entry.name)).ratio() >= _ALIKE


def _contradicts(student: Student, entry: Entry) -> bool:
    """For a student whom no id has found: both sides have an id of one kind, so these differ."""
    if student.id and _OWN_KIND.get(student.origin) in entry.ids:
        return True
    return bool(student.email) and "email" in entry.ids


def _by_name(students: Sequence[Student], entries: Iterable[Entry]) -> dict[Student, list[Entry]]:
    names, logins = defaultdict(list), defaultdict(list)
    for entry in entries:
        for spelling in _spellings(entry.name):
            names[spelling].append(entry)
        if (login := exact_id(entry.ids.get("login", ""))) and not login.isdecimal():
            logins[login].append(entry)
    prefix = _shared_prefix([s.name for s in students if s.origin == "folders"])
    found = {}
    for student in students:
        spellings = _spellings(student.name)
        fitting = []
        if prefix and student.origin == "folders":
            rest = student.name.removeprefix(prefix)
            spellings += _spellings(rest)
            fitting += logins[exact_id(rest)]
        fitting += [entry for spelling in spellings for entry in names[spelling]]
        found[student] = [*dict.fromkeys(fitting)]
    return found


def _shared_prefix(folders: Sequence[str]) -> str:
    """Repositories are named like `hw1-aone` and `hw1-btwo`."""
    if len(folders) < 2:
        return ""
    starts = [folders[0][:end] for end, c in enumerate(folders[0], 1) if c in "-_"]
    shared = [start for start in starts if all(name.startswith(start) for name in folders)]
    return max(shared, default="")


def _spellings(name: str) -> list[str]:
    """`Ann One`, `One, Ann` and Canvas's `oneann` share one."""
    parts = words(name)
    starts = range(min(len(parts), _MAX_NAME_WORDS))
    return ["".join(parts[start:] + parts[:start]) for start in starts]
