"""The manual is true: its commands run and print what it shows, and its links lead somewhere.

A page's blocks run in order, in a scratch folder that has the checkout's bundles and
scripts. A `console` block is run, and `...` in its output stands for anything. A `python` block
that starts with `# some/file.py` is saved as that file. `sh` blocks need AWS or never end.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CONTENTS = ROOT / "docs/README.md"
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
MAX_PICTURE_BYTES = 150_000
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PICTURE = re.compile(r"!\[(.*?)\]\((.*?)\)")
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)


def shows(shown, printed):
    """Line breaks do not count: a terminal wraps, and a pipe does not."""
    parts = [re.escape(" ".join(part.split())) for part in shown.split("...")]
    return re.fullmatch(".*".join(parts), " ".join(printed.split())) is not None


def test_shown_output_is_compared():
    assert shows("a b\n...\nd", "a\nb c d\n")
    assert not shows("a\n...\nd", "a b c")
    assert not shows("", "surprise")


def name_of(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text()], ids=name_of
)
def test_commands(page, tmp_path):
    for folder in ("assignments", "scripts", "tests/growth/programs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    cache = {"TRACEGRADE_NO_CACHE": "", "XDG_CACHE_HOME": str(tmp_path / ".cache")}
    for language, text in BLOCK.findall(page.read_text()):
        if language == "python" and (name := re.match(r"# (\S+\.py)\n", text)):
            (tmp_path / name[1]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name[1]).write_text(text[name.end() :])
        elif language == "console":
            before, *parts = COMMAND.split(text)
            assert not before
            for command, shown in zip(parts[::2], parts[1::2], strict=True):
                printed = subprocess.run(
                    ["bash", "-c", command],
                    cwd=tmp_path,
                    env={**os.environ, "PATH": path, **cache},
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    text=True,
                    timeout=300,
                ).stdout
                assert shows(shown, printed), f"$ {command}\n{printed}"
                assert "Traceback" not in printed


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(file), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_contents_list_every_page():
    contents = prose(CONTENTS)
    pages = (page for page in ROOT.glob("docs/*.md") if page != CONTENTS)
    assert [page.name for page in pages if f"]({page.name})" not in contents] == []


def test_pictures_are_shown_described_and_small():
    shown = set()
    for page in PAGES:
        for description, target in PICTURE.findall(prose(page)):
            assert description, target
            shown.add(page.parent / target)
    assert shown == set(ROOT.glob("docs/pictures/*.png"))
    assert all(picture.stat().st_size <= MAX_PICTURE_BYTES for picture in shown)


def prose(page):
    return BLOCK.sub("", page.read_text())
