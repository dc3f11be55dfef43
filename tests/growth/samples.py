"""The sample programs. Each one's first line is `# class[ or class][: cause]`, model-labelled."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tracegrade.bundle.loading import bundle_from_files

PROGRAMS = Path(__file__).parent / "programs"


@dataclass(frozen=True)
class Sample:
    problem: str
    name: str
    source: str
    classes: tuple[str, ...]
    cause: str


def samples():
    found = []
    for path in sorted(PROGRAMS.glob("*/*.py")):
        if path.name != "assignment.py":
            source = path.read_text()
            classes, _, cause = source.partition("\n")[0].removeprefix("# ").partition(": ")
            found.append(
                Sample(path.parent.name, path.stem, source, tuple(classes.split(" or ")), cause)
            )
    return found


@cache
def bundle_for(problem):
    source = (PROGRAMS / problem / "assignment.py").read_bytes()
    return bundle_from_files(problem, {"assignment.py": source})
