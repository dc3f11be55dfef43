"""Small downloads of each layout, and ways to put them on disk and read them without grading."""

from tests.homeworks import write
from tests.submission.handins import notebook, zipped
from tracegrade.submission import SubmissionError, Wanted
from tracegrade.submission.classes.attempt_reading import read_attempt
from tracegrade.submission.classes.class_lists import read_class

WANTED = Wanted(("is_anagram",), "anagram", given=frozenset(), arities=frozenset({2}))
SORTING = "def is_anagram(s, t):\n    return sorted(s) == sorted(t)\n"
TALLY = """\
def is_anagram(s, t):
    counts = {}
    for c in s:
        counts[c] = counts.get(c, 0) + 1
    for c in t:
        counts[c] = counts.get(c, 0) - 1
    return all(v == 0 for v in counts.values())
"""
IMPORTING = "from helpers import tally\n\ndef is_anagram(s, t):\n    return tally(s) == tally(t)\n"
HELPERS = """\
def tally(word):
    counts = {}
    for c in word:
        counts[c] = counts.get(c, 0) + 1
    return counts
"""
PDF = "%PDF-1.4\n"
NO_TEXT = "There is no student submission text data for this assignment."
TEMPLATE = {
    "README.md": "# Homework 1\n\nWrite the function in anagram.py.\n",
    "requirements.txt": "pytest\n",
    "test_anagram.py": "from anagram import is_anagram\n\ndef test():\n    is_anagram('', '')\n",
}


def under(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


def attempt(name, user, time, files, *, text=NO_TEXT, comments="None.", date="", title="HW1"):
    """One attempt on Blackboard: its receipt and its files."""
    prefix = f"{title}_{user}_attempt_2026-01-10-{time}"
    listing = "".join(f"\tOriginal filename: {n}\n\tFilename: {prefix}_{n}\n\n" for n in files)
    receipt = (
        f"Name: {name} ({user})\nAssignment: {title}\n"
        f"Date Submitted: Saturday, January 10, 2026 10:00:00 AM EST{date}\n"
        f"Current Grade: Needs Grading\n\nSubmission Field:\n{text}\n\n"
        f"Comments:\n{comments}\n\nFiles:\n{listing}"
    )
    return {f"{prefix}.txt": receipt} | {f"{prefix}_{n}": data for n, data in files.items()}


def record(number, *submitters, time="2026-01-10 10:00:00.000000000 Z"):
    """One submission in Gradescope's metadata. A submitter is a name and a student id."""
    people = "".join(
        f"  - :name: {name}\n    :sid: '{sid}'\n    :email: s{sid}@example.edu\n"
        for name, sid in submitters
    )
    return f"submission_{number}:\n  :submitters:\n{people}  :created_at: {time}\n  :score: 0.0\n"


CANVAS = {
    "oneann_101_9001_hw1.py": TALLY,
    "twoben_LATE_102_9002_hw1-1.py": SORTING,
    "threecy_103_9003_hw1.ipynb": notebook(SORTING),
    "threecy_103_9004_writeup.pdf": PDF,
    "fourdee_104_9005_hw1.zip": zipped({"hw1/hw1.py": SORTING, "__MACOSX/hw1/._hw1.py": "\0"}),
}
MOODLE = {
    "Ann One_101_assignsubmission_file/hw1.py": TALLY,
    "Bén Twö_102_assignsubmission_file/hw1.py": SORTING,
    "Bén Twö_102_assignsubmission_onlinetext/onlinetext.html": "<body><p>See file.</p></body>",
    "Cy Three_103_assignsubmission_file/hw1.ipynb": notebook(SORTING),
    "Cy Three_103_assignsubmission_file/writeup.pdf": PDF,
    "Dee Four_104_assignsubmission_file/hw1.zip": zipped({"hw1.py": SORTING}),
}
NAMES = ("Ann One", "Ben Two", "Cy Three", "Dee Four")
GRADESCOPE = under(
    "assignment_77_export",
    {
        "submission_metadata.yml": "".join(
            record(9001 + n, (name, 101 + n)) for n, name in enumerate(NAMES)
        ),
        "submission_9001/hw1.py": TALLY,
        "submission_9002/hw1.py": SORTING,
        "submission_9003/hw1.ipynb": notebook(SORTING),
        "submission_9004/hw1.py": SORTING,
    },
)
BLACKBOARD = {
    **attempt("Ann One", "aone", "10-00-00", {"hw1.py": TALLY}),
    **attempt("Ben Two", "btwo", "09-00-00", {"hw1.py": "def is_anagram(s, t): return 0"}),
    **attempt("Ben Two", "btwo", "11-00-00", {"hw1.py": SORTING}),
    **attempt("Cy Three", "cthree", "10-30-00", {"hw1.py": SORTING}),
    **attempt("Dee Four", "dfour", "10-40-00", {"hw1.py": SORTING}),
}
REPOSITORIES = under(
    "hw1-submissions",
    {
        **under("hw1-aone", {**TEMPLATE, "anagram.py": TALLY}),
        **under("hw1-btwo", {**TEMPLATE, "anagram.py": SORTING}),
        **under("hw1-cthree", {**TEMPLATE, "anagram.py": IMPORTING, "helpers.py": HELPERS}),
        **under("hw1-dfour", {**TEMPLATE, "anagram.py": SORTING}),
    },
)
SAMPLES = {
    "canvas": CANVAS,
    "moodle": MOODLE,
    "gradescope": GRADESCOPE,
    "blackboard": BLACKBOARD,
    "folders": REPOSITORIES,
}


def as_folder(parent, files, name="class"):
    return str(write(parent / name, files))


def as_zip(parent, files, name="class"):
    return str(write(parent, {f"{name}.zip": zipped(files)}) / f"{name}.zip")


def students(*paths, layout=None):
    return [who for each in read_class(paths, layout).attempts for who in each.students]


def programs(*paths, layout=None, wanted=WANTED):
    """Each student's source, or `refused: ` and why, by the student's id or else name."""
    found = {}
    for each in read_class(paths, layout).attempts:
        outcome = read_attempt(each, wanted).outcome
        text = f"refused: {outcome}" if isinstance(outcome, SubmissionError) else outcome.source
        found |= {who.id or who.name: text for who in each.students}
    return found
