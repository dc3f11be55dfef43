"""A small assignment, and ways to solve it, for the tests of explain and draft."""

from functools import cache

from tracegrade.bundle.loading import bundle_from_files

ASSIGNMENT = """\
from tracegrade import Assignment

def distinct(items):
    return list(dict.fromkeys(items))

assignment = Assignment(
    function="distinct",
    reference=distinct,
    tests=[([],), ([3, 1, 3],)],
    inputs=[([52, 27, 52, 81, 27, 64, 39, 81],), ([70, 70, 45, 93, 45, 18],)],
    worst_case=lambda n, rng: (rng.sample(range(n), n) * 2,),
)
"""

SCAN = """\
def distinct(items):
    kept = []
    for item in items:
        if item not in kept:
            kept.append(item)
    return kept
"""
SCAN_TUPLE = """\
def distinct(values):
    seen = ()
    for value in values:
        if value in seen:
            continue
        seen += (value,)
    return list(seen)
"""
FILTER = """\
def distinct(items):
    if not items:
        return []
    return [items[0]] + distinct([x for x in items if x != items[0]])
"""
INDEX = """\
def distinct(items):
    return [x for i, x in enumerate(items) if items.index(x) == i]
"""
HASH = """\
def distinct(items):
    seen = set()
    kept = []
    for item in items:
        if item not in seen:
            seen.add(item)
            kept.append(item)
    return kept
"""


def files_with(*specs):
    files = {f"specs/spec{number}.py": spec for number, spec in enumerate(specs)}
    return {name: text.encode() for name, text in {"assignment.py": ASSIGNMENT, **files}.items()}


@cache
def bundle_with(*specs):
    return bundle_from_files("distinct", files_with(*specs))


def write_bundle(folder, *specs):
    for name, data in files_with(*specs).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return str(folder)


def spec(body, kind="inefficient", name="scan"):
    lines = "".join(f"    {line}\n" for line in body.strip("\n").split("\n"))
    return f"from tracegrade import *\n\n@{kind}('Advice.')\ndef {name}(items):\n{lines}"


GROWING = """
kept = []
for item in items:
    if item not in kept:
        kept.append(item)
        observe(kept)
"""
