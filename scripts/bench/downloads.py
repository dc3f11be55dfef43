"""Time and memory to read a synthetic class's download, in each layout. Nothing is graded.

Each student has a program, a helper that it imports and a PDF. A repository also has a template's
files and 60 in `.git`, and on Gradescope each student has five earlier attempts of ten tests.
Each download is read in a process of its own. Times are processor time.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

from tracegrade.submission import Submission, Wanted
from tracegrade.submission.classes.attempt_reading import read_attempt
from tracegrade.submission.classes.class_lists import read_class

PROGRAM = b"from helpers import tally\ndef is_anagram(s, t):\n    return tally(s) == tally(t)\n"
HELPERS = b"def tally(word):\n    return sorted(word)\n"
TESTS = "      - name: A test\n        score: 1.0\n        output: It passed.\n" * 10
HISTORY = f"  - :submitters: []\n    :results:\n      tests:\n{TESTS}" * 5
PREFIXES = {
    "canvas": "student{0}_1{0}_9{0}{1}_",
    "moodle": "Student {0}_{0}_assignsubmission_file/",
    "gradescope": "submission_{0}/",
    "blackboard": "HW_s{0}_attempt_2026-01-10-10-00-00_",
    "folders": "student{0}/",
}


def download(layout: str, students: int, pdf_bytes: int) -> Iterator[tuple[str, bytes]]:
    own = {"hw.py": PROGRAM, "helpers.py": HELPERS, "report.pdf": b"%PDF-" + bytes(pdf_bytes)}
    if layout == "folders":
        own |= {"README.md": b"# Homework"} | {f".git/objects/{n}": b"x" for n in range(60)}
    for student in range(students):
        prefix = PREFIXES[layout]
        yield from ((prefix.format(student, n) + name, own[name]) for n, name in enumerate(own))
        if layout == "blackboard":
            yield f"{prefix.format(student)[:-1]}.txt", f"Name: Student (s{student})\n".encode()
    if layout == "gradescope":
        record = "submission_{0}:\n  :submitters:\n  - :name: Student\n    :sid: '{0}'\n"
        records = (f"{record.format(n)}  :history:\n{HISTORY}" for n in range(students))
        yield "submission_metadata.yml", "".join(records).encode()


def measure(path: str) -> None:
    start = time.process_time()
    attempts = read_class([path]).attempts
    recognised = time.process_time()
    wanted = Wanted(("is_anagram",), given=frozenset())
    outcomes = (read_attempt(attempt, wanted).outcome for attempt in attempts)
    whole = sum(isinstance(each, Submission) and len(each.files) == 2 for each in outcomes)
    read = time.process_time()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (10**6 if sys.platform == "darwin" else 1000)
    print(f"{whole:,} | {recognised - start:.2f} | {read - recognised:.1f} | {megabytes:.0f} |")


def write(path: str, layout: str, students: int, pdf_bytes: int) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in download(layout, students, pdf_bytes):
            archive.writestr(name, data)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=3000)
    parser.add_argument("--step", nargs="+", help=argparse.SUPPRESS)
    args = parser.parse_args()
    match args.step:
        case [path]:
            measure(path)
        case [path, layout, pdf_bytes]:
            write(path, layout, args.students, int(pdf_bytes))
        case _:
            print_table(args.students)


def print_table(students: int) -> None:
    """Another process writes each zip, since a child starts with its parent's peak of memory."""
    print("| Zip | MB | Students read | Recognising, s | Reading, s | Peak MB |")
    print("|---|--:|--:|--:|--:|--:|")
    step = [sys.executable, "-m", "scripts.bench.downloads", f"--students={students}", "--step"]
    for layout, pdf_bytes in [*((layout, 1000) for layout in PREFIXES), ("canvas", 300_000)]:
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder, "class.zip"))
            subprocess.run([*step, path, layout, str(pdf_bytes)], check=True)
            print(f"| {layout} | {os.path.getsize(path) / 10**6:.0f} | ", end="", flush=True)
            subprocess.run([*step, path], check=True)


if __name__ == "__main__":
    main()
