"""The names that each platform gives to the files and folders of a download.

A student chooses only the end of such a name, so each pattern takes the first place that fits.
"""

import re
from typing import Final

CANVAS: Final = re.compile(
    r"""
    (?: (?P<name>[^\s.]*?) _ )?? (?P<late>LATE_|late_)?
    (?: (?P<user>[1-9][0-9]{0,19}) | (?P<anonymous>anon_[A-Za-z0-9]{5}) ) _
    (?: (?P<upload>[1-9][0-9]{0,19}) _ (?P<file>.+) | (?P<entry>text|link) \.html )
    """,
    re.VERBOSE | re.DOTALL,
)
MOODLE: Final = re.compile(
    r"""
    (?P<name>.*?) (?: _ (?P<number>[0-9]{1,20}) )?
    _assignsubmission_ (?P<plugin>[a-z0-9]+) (?: _ (?P<file>.*) )?
    """,
    re.VERBOSE | re.DOTALL,
)
BLACKBOARD: Final = re.compile(
    r"""
    (?P<prefix>.+?) _ (?P<word>[^\W\d_]{1,30}) _ (?P<time>[0-9]{4} (?:-[0-9]{2}){5})
    (?: \.txt | _ (?P<file>.+) )
    """,
    re.VERBOSE | re.DOTALL,
)
GRADESCOPE: Final = re.compile(r"submission_[0-9]+")

_PART_OF_A_PROJECT: Final = re.compile(
    r"""
    src|lib|app|code|tests?|docs?|data|build|dist|utils?|scripts?|notebooks?|examples?
  | old|new|final|backup|draft|starter|template|skeleton|solutions?
  | (?: q|question|p|part|ex|exercise|problem|task|lab|hw|homework|week|day|v|version|section )
    [-_ ]? (?: [0-9]+[a-z]? ) | (?: part|question|problem|task ) [-_ ]? [a-z]
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Uploads are numbered across a whole institution. The `2` of `lab_1_2_sort.py` is not one of them.
_MIN_UPLOAD_DIGITS: Final = 3


def is_surely_canvas(found: re.Match[str]) -> bool:
    """The pattern alone also fits many a name that a person chose."""
    name, upload = found["name"], found["upload"]
    is_named = name == name.lower() if name else bool(found["anonymous"])
    return is_named and (not upload or len(upload) >= _MIN_UPLOAD_DIGITS)


def owner_of(path: str) -> str:
    """What tells this file's student from the others, if a platform named it. Otherwise empty."""
    for part in path.split("/"):
        if found := MOODLE.fullmatch(part):
            return found["number"] or found["name"]
        if found := BLACKBOARD.fullmatch(part):
            return found["prefix"]
        if (found := CANVAS.fullmatch(part)) and is_surely_canvas(found):
            return found["user"] or found["anonymous"]
        if GRADESCOPE.fullmatch(part):
            return part
    return ""


def is_part_of_a_project(folder: str) -> bool:
    """Whether it is named like one of a student's folders, and not like a student."""
    return bool(_PART_OF_A_PROJECT.fullmatch(folder))
