"""A small homework, and answers to it. Its parts' references grow differently."""

from functools import cache
from pathlib import Path

from tracegrade.bundle.loading import bundle_from_files

ANAGRAM = Path(__file__).parents[1] / "assignments" / "anagram"
TRIANGLE = b"""\
from tracegrade import Assignment
assignment = Assignment(
    function="triangle",
    reference=lambda n: n * (n + 1) // 2,
    tests=[(0,), (1,), (4,)],
    worst_case=lambda n, rng: (n,),
    forbidden=["sorted"],
)
"""
FILES = {
    "q10/assignment.py": TRIANGLE,
    **{
        f"q2/{path.relative_to(ANAGRAM).as_posix()}": path.read_bytes()
        for path in [ANAGRAM / "assignment.py", *ANAGRAM.glob("specs/*.py")]
        if path.stem not in ("counting", "removing")
    },
}

SORTING = "def is_anagram(s, t):\n    return sorted(s) == sorted(t)\n"
COUNTING = "def is_anagram(s, t):\n    return all(s.count(c) == t.count(c) for c in s + t)\n"
FORMULA = "def triangle(n):\n    return (n * n + n) // 2\n"
SUMMING = "def triangle(n):\n    return sum(i for i in range(n + 1))\n"
WRONG = "def triangle(n):\n    return n\n"
PDF = "%PDF-1.7\n"


@cache
def homework():
    return bundle_from_files("week", FILES)


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder
