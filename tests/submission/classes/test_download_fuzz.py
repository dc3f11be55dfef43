"""Whatever is done to a download, it is read or refused, and nobody has two rows."""

from random import Random

import pytest

from tests.submission.classes.class_samples import SAMPLES, SORTING, WANTED
from tests.submission.handins import zipped
from tracegrade.submission import Submission, SubmissionError, Wanted
from tracegrade.submission.classes.attempt_reading import read_attempt
from tracegrade.submission.classes.class_lists import read_class
from tracegrade.submission.classes.trees import DownloadError
from tracegrade.submission.classes.typed_text import typed_code

ROUNDS = 150
PIECES = [
    *(
        "_",
        "/",
        "\\",
        "../",
        ".",
        "-1",
        "_LATE_",
        "0",
        "9" * 30,
        "é",
        "\u202e",
        "\n",
        " ",
        "(",
        ")",
    ),
    *(
        "&a ",
        "*a",
        "!binary ",
        "[",
        "{",
        ": ",
        "- ",
        "'",
        "? ",
        "<pre>",
        "</p>",
        "<",
        "&#0;",
        "\x00",
    ),
]


def mutated(text, rng):
    start = rng.randrange(len(text) + 1)
    return text[:start] + rng.choice(["", *PIECES]) + text[start + rng.choice([0, 0, 1, 9]) :]


def with_other_text(files, rng):
    files = dict(files)
    for _ in range(rng.randint(1, 5)):
        name = rng.choice(list(files))
        if rng.random() < 0.5 and isinstance(files[name], str):
            files[name] = mutated(files[name], rng)
        else:
            files[mutated(name, rng)] = files.pop(name) if rng.random() < 0.7 else files[name]
    return zipped(files)


def with_other_bytes(files, rng):
    data = bytearray(zipped(files))
    for _ in range(rng.randint(1, 4)):
        data[rng.randrange(len(data))] = rng.choice([0, 255, rng.randrange(256)])
    return data


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize("damage", [with_other_text, with_other_bytes])
@pytest.mark.parametrize("layout", SAMPLES)
def test_a_damaged_download(layout, damage, tmp_path):
    rng, path, programs = Random(layout), tmp_path / "class.zip", 0
    for _ in range(ROUNDS):
        path.write_bytes(damage(SAMPLES[layout], rng))
        try:
            found = read_class([str(path)], rng.choice([None, None, layout, "files"]))
        except DownloadError:
            continue
        ids = [who.email or who.id for each in found.attempts for who in each.students]
        assert all(ids.count(each) == 1 for each in ids if each)
        for each in found.attempts:
            file, outcome = read_attempt(each, rng.choice([WANTED, Wanted()]))
            assert file.startswith(str(path))
            assert isinstance(outcome, Submission | SubmissionError)
            programs += isinstance(outcome, Submission)
    assert programs > ROUNDS


def test_a_damaged_text_box():
    rng, found = Random(0), 0
    for _ in range(ROUNDS * 5):
        page = f"<p>Hello</p><pre>{SORTING}</pre>"
        for _ in range(rng.randint(1, 6)):
            page = mutated(page, rng)
        code = typed_code(page, WANTED, is_receipt=False)
        assert not code or "def " in code
        found += bool(code)
    assert found > ROUNDS
