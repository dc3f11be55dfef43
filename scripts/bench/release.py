"""The whole command beside a released one's, in turns, on the bundles that the release had."""

import argparse
import compileall
import io
import site
import subprocess
import tarfile
import tempfile
import venv
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

from scripts.bench import commands
from tests import corpus

RELEASED = "58a7fd5"
FILE_ROUNDS = 5
CLASS_ROUNDS = 3


class Contest(NamedTuple):
    then: Path
    now: Path
    """The Python of each. Their environments differ only in where tracegrade comes from."""
    cache: Path

    def seconds(
        self, rounds: int, *arguments: Path | str, on_a_terminal: bool = False
    ) -> list[float]:
        """The release's median, and ours."""
        times: dict[Path, list[float]] = {self.then: [], self.now: []}
        for _ in range(rounds):
            for python, taken in times.items():
                timed = commands.run(
                    "grade",
                    *arguments,
                    cache=self.cache,
                    python=python,
                    on_a_terminal=on_a_terminal,
                )
                taken.append(timed.seconds)
        return [median(taken) for taken in times.values()]


def one_file(contest: Contest, bundle: Path) -> None:
    files = commands.one_of_each_strategy(bundle)
    contest.seconds(1, bundle, files[0])  # Fills the cache.
    for output, on_a_terminal in (("pipe", False), ("terminal", True)):
        pairs = [
            contest.seconds(FILE_ROUNDS, bundle, f, on_a_terminal=on_a_terminal) for f in files
        ]
        then, now = map(mean, zip(*pairs, strict=True))
        ratios = [ours / theirs for theirs, ours in pairs]
        print(
            f"one file to a {output}, {bundle.name}: {then:.3f} s then, {now:.3f} s now, "
            f"ratio {now / then:.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
            flush=True,
        )


def classes(contest: Contest, bundles: Path, scratch: Path) -> None:
    times = {}
    for problem in corpus.PROBLEMS:
        (folder := scratch / problem).mkdir()
        for label in ("correct", "wrong"):
            for name, source in corpus.programs(problem, label).items():
                (folder / name).write_bytes(source)
        arguments = (bundles / problem, folder, "--json", "--jobs=2")
        times[problem] = contest.seconds(CLASS_ROUNDS, *arguments)
    times["all"] = [sum(column) for column in zip(*times.values(), strict=True)]
    for name, (then, now) in times.items():
        print(f"a class, {name}: {then:.1f} s then, {now:.1f} s now, ratio {now / then:.2f}")


def _environment(folder: Path, checkout: Path) -> Path:
    """It borrows this environment's libraries, but none of their start-up hooks."""
    code = checkout / "layers" / "core"
    compileall.compile_dir(code, quiet=1)
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/python*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join([str(code), *site.getsitepackages()]))
    return folder / "bin" / "python"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default=RELEASED, help=f"default: {RELEASED}")
    commit = parser.parse_args().commit
    found = subprocess.run(["git", "archive", commit], cwd=corpus.ROOT, capture_output=True)
    if found.returncode:
        raise SystemExit(f"This needs a clone whose history has {commit}.")
    with tempfile.TemporaryDirectory() as name:
        scratch, release = Path(name), Path(name, "release")
        with tarfile.open(fileobj=io.BytesIO(found.stdout)) as archive:
            archive.extractall(release, filter="data")
        then = _environment(scratch / "then", release)
        contest = Contest(then, _environment(scratch / "now", corpus.ROOT), scratch / "cache")
        for definition in sorted(release.glob("assignments/*/assignment.py")):
            one_file(contest, definition.parent)
        if corpus.ARCHIVE.exists():
            classes(contest, release / "assignments", scratch)
        else:
            print(f"a class: skipped, because {corpus.ABSENT}")


if __name__ == "__main__":
    main()
