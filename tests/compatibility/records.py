"""Reading what a release left, and comparing it in ways that allow additions and rewording."""

import json
import zipfile
from pathlib import Path

RELEASES = sorted(path for path in (Path(__file__).parent / "releases").iterdir() if path.is_dir())
assert RELEASES

# Results that a release got wrong: {(release, bundle): {example: the right outcome}}.
CORRECTED = {
    # With three coins its calls are cubic. The release stopped at n = 32, where they look less.
    ("0.1.0", "coins"): {
        "examples/plain_recursion/take_or_skip.py": {
            "verdict": "inefficient",
            "strategies": ["plain_recursion"],
            "growth": "n^3",
        }
    }
}


def read(path):
    text = path.read_text(encoding="utf-8")
    return json_lines(text) if path.suffix == ".jsonl" else json.loads(text)


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def extract(archive, parent):
    """The bundle's folder, as its teacher had it."""
    with zipfile.ZipFile(archive) as files:
        names = [name for name in files.namelist() if not name.startswith(".")]
        files.extractall(parent / archive.stem, names)
    return parent / archive.stem


def grades(archive):
    """The outcome that each of the bundle's examples must have."""
    release = archive.parents[1]
    released = read(release / "grades.json")[archive.stem]
    return released | CORRECTED.get((release.name, archive.stem), {})


def outcome(result):
    """What stays the same when a program is graded again. `result` is JSON."""
    return {
        "verdict": result["verdict"],
        "strategies": [strategy["name"] for strategy in result["strategies"]],
        "growth": result["growth"] and result["growth"]["class"],
    }


def without_additions(current, released):
    """`current`, less the keys that `released` does not have, at any depth."""
    if isinstance(current, dict) and isinstance(released, dict):
        return {k: without_additions(v, released[k]) for k, v in current.items() if k in released}
    if isinstance(current, list) and isinstance(released, list) and len(current) == len(released):
        return list(map(without_additions, current, released))
    return current


def fields(value, path=""):
    """The path and type of each field in a JSON value, at any depth."""
    found = set()
    if isinstance(value, list):
        for item in value:
            found |= fields(item, path)
    elif isinstance(value, dict):
        for name, item in value.items():
            found |= {(f"{path}.{name}", type(item).__name__), *fields(item, f"{path}.{name}")}
    return found
