"""The Refactory data set, read in place. docs/accuracy.md describes the folder that holds it."""

import ast
import os
import zipfile
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
ASSIGNMENTS = ROOT / "assignments"
FOLDER = Path(os.environ.get("TRACEGRADE_CORPUS") or ROOT.parent / "shared" / "corpus")
ARCHIVE = FOLDER / "refactory.zip"
ABSENT = "refactory.zip was not found: set TRACEGRADE_CORPUS to the folder that holds it"

# Its exercises that are one function. Each ships as the assignment of that name.
PROBLEMS = ("search", "remove_extras", "sort_age", "top_k")

needs_corpus = pytest.mark.skipif(not ARCHIVE.exists(), reason=ABSENT)

# What the data set runs before each program. It does not ship its birthdays, so these are ours.
PRELUDES = {
    "search": "",
    "remove_extras": "from collections import OrderedDict",
    "sort_age": "",
    "top_k": "import heapq",
    "unique_day": "tuple_of_possible_birthdays = "
    "(('May', '15'), ('May', '19'), ('June', '17'), ('July', '14'), ('August', '14'))",
}


@cache
def _files():
    with zipfile.ZipFile(ARCHIVE) as archive:
        return {name: archive.read(name) for name in sorted(archive.namelist())}


def programs(problem, label):
    """{file name: bytes} for the problem's `correct` or `wrong` programs."""
    folder = f"{problem}/{label}/"
    return {
        name.removeprefix(folder): data
        for name, data in _files().items()
        if name.startswith(folder) and name.endswith(".py")
    }


def calls(problem):
    """The data set's tests, as (source of a call, expected value)."""
    rows = _files()[f"{problem}/tests.tsv"].decode().splitlines()
    return [(call, ast.literal_eval(value)) for call, value in (row.split("\t") for row in rows)]
