"""Noticing that a zip which is graded as one submission may hold other students' work."""

import re
from typing import Final

from tracegrade.submission.classes.download_names import is_part_of_a_project, owner_of
from tracegrade.submission.contents import listed, quoted
from tracegrade.submission.limits import MAX_UNZIPPED_BYTES
from tracegrade.submission.main_file import is_in_folder_named
from tracegrade.submission.piles import LITTER, Member, is_named_zip, is_python
from tracegrade.submission.wanted import Wanted

_NAMES_A_PROGRAM: Final = re.compile(rb"\.(?:py|ipynb)", re.IGNORECASE)


def note_on_other_work(members: list[Member], graded: str, wanted: Wanted) -> str:
    """Empty if all seems to be one student's. `graded` is a path, or empty if none was chosen."""
    members = [member for member in members if not LITTER.search(member.path)]
    paths = [member.path for member in members]
    others = _of_other_owners(paths, graded)
    if not others and not graded:
        zips = _zipped_programs(members)
        others = zips if len(zips) > 1 else []  # The refusal of a lone zip names it.
    elif not others:
        others = _zipped_programs(members)
        # One student's zip may have a folder for each exercise.
        if not wanted.shares_its_file and not is_in_folder_named(graded, wanted.title):
            others += [path for path in paths if _is_twin(path, graded)]
    if not others:
        return ""
    return (
        "This zip may hold other students' work, which was not graded: "
        f"{listed([quoted(path) for path in others])}. If it is a whole class, give the zip itself "
        "to `tracegrade grade` or `tracegrade report`, with `--from` if it is not recognised."
    )


def _of_other_owners(paths: list[str], graded: str) -> list[str]:
    owners = {path: owner for path in paths if (owner := owner_of(path))}
    if len(set(owners.values())) < 2:
        return []
    return [path for path, owner in owners.items() if owner != owners.get(graded)]


def _zipped_programs(members: list[Member]) -> list[str]:
    """A zip of data is nobody's work. One that cannot be looked into may be."""
    zips = [member for member in members if is_named_zip(member.path)]
    if sum(member.size for member in zips) > MAX_UNZIPPED_BYTES:
        return [member.path for member in zips]
    return [member.path for member in zips if _may_hold_a_program(member)]


def _may_hold_a_program(member: Member) -> bool:
    try:
        return bool(_NAMES_A_PROGRAM.search(member.read()))  # A zip's names are not compressed.
    except Exception:  # Whatever is wrong with it, the file beside it is still graded.
        return True


def _is_twin(path: str, graded: str) -> bool:
    """As `ben/hw.py` is of `ann/hw.py`."""
    ours, theirs = graded.split("/"), path.split("/")
    if not is_python(path) or len(ours) != len(theirs) or ours[-1] != theirs[-1]:
        return False
    differing = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]]
    return len(differing) == 1 and not any(map(is_part_of_a_project, differing[0]))
