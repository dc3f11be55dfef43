"""Writing what was learnt into a bundle's folder. No file of the teacher's is changed."""

import os
import shutil
from pathlib import Path
from typing import Final

from tracegrade.bundle.example_folders import FEEDBACK
from tracegrade.bundle.files import EXAMPLES
from tracegrade.teaching.learn.learning import Lesson, Proposal
from tracegrade.teaching.learn.ledger import LEDGER

_FILES: Final = ("one.py", "two.py", "three.py")


def names_in_use(folder: Path) -> list[str]:
    """An empty folder is in no bundle, but is still the teacher's."""
    examples = folder / EXAMPLES
    return os.listdir(examples) if examples.is_dir() else []


def write_lesson(lesson: Lesson, folder: Path) -> None:
    """Raises OSError. Each strategy's folder appears whole, or not at all."""
    for proposal in lesson.proposals:
        _write(proposal, folder / EXAMPLES)
    unfinished = folder / f"{LEDGER}.new"
    unfinished.write_text(lesson.ledger.as_json(), encoding="utf-8")
    unfinished.replace(folder / LEDGER)


def _write(proposal: Proposal, examples: Path) -> None:
    unfinished = examples / f".{proposal.name}.{os.getpid()}"
    unfinished.mkdir(parents=True)
    try:
        for name, copy in zip(_FILES, proposal.copies, strict=False):
            (unfinished / name).write_text(copy.source, encoding="utf-8")
        (unfinished / FEEDBACK).write_text(f"{proposal.feedback}\n", encoding="utf-8")
        unfinished.rename(examples / proposal.name)
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
