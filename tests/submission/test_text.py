import ast
import codecs

import pytest

from tests.submission.handins import zipped
from tracegrade.submission import MAX_FILE_BYTES, SubmissionError, Wanted, read_submission
from tracegrade.submission.limits import MAX_SOURCE_BYTES

CLEAN = "# año\ndef f(x):\n\treturn x + 'é'\n"


def read(data, file="any name.TXT"):
    return read_submission(data, file, Wanted(("f",)))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_every_unicode_encoding_and_line_ending_gives_the_same_source(encoding, ending):
    submission = read(CLEAN.replace("\n", ending).encode(encoding))
    assert (submission.source, submission.notes) == (CLEAN, ())


@pytest.mark.parametrize(
    "data",
    [codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"), "\ufeff" + CLEAN, CLEAN.encode() + b"\x1a"],
)
def test_marks_around_the_text_are_dropped(data):
    assert read(data).source == CLEAN


@pytest.mark.parametrize("first", ["", "#!/usr/bin/env python\r\n"])
@pytest.mark.parametrize(("encoding", "word"), [("cp1251", "слово"), ("shift_jis", "表")])
def test_a_coding_line_is_obeyed(first, encoding, word):
    submission = read(f"{first}# -*- coding: {encoding} -*-\nx = '{word}'\n".encode(encoding))
    assert f"x = '{word}'" in submission.source
    assert submission.notes == ()


@pytest.mark.parametrize(
    "name", ["ascii", "nonsense", "utf-16", "rot13", "zlib", "unicode_escape", "utf-7", "idna"]
)
def test_a_coding_line_that_cannot_be_right_is_ignored(name):
    source = f"# coding: {name}\nx = 'é\\n+AEE-'\n"
    assert read(source.encode()).source == source


@pytest.mark.parametrize(
    ("encoding", "word"), [("cp1252", "it\u2019s…"), ("cp1251", "Ђ слово"), ("shift_jis", "表")]
)
@pytest.mark.filterwarnings("ignore:invalid escape")  # Shift JIS has backslashes in its pairs
def test_a_legacy_code_page_in_comments_and_docstrings_is_harmless(encoding, word):
    submission = read(f'# {word}\ndef f():\n    """{word} """\n    return 1\n'.encode(encoding))
    assert submission.notes == ()
    assert ast.parse(submission.source).body[0].body[1].lineno == 4


def test_a_legacy_code_page_in_a_string_gets_a_note():
    submission = read(CLEAN.encode("cp1252"))
    assert submission.source == CLEAN
    (note,) = submission.notes
    assert "(line 3)" in note
    assert "UTF-8" in note


def test_lines_are_numbered_as_python_numbers_them():
    submission = read("a = 1\n\f\n# \u2028 \x85 \x0b \x1c\nb = '\u2029'\r\nc = 3\rd = 4".encode())
    for node in ast.parse(submission.source).body:
        assert submission.text(node.lineno).startswith(node.targets[0].id)
    assert (submission.where(6), submission.text(0), submission.text(7)) == ("line 6", "", "")


def test_an_exported_notebook_loses_its_shell_lines_only():
    submission = read("!pip install x\nx = (7\n%len('''\n!keep'''))\n")
    assert submission.source == "\nx = (7\n%len('''\n!keep'''))\n"
    assert "ignored" in submission.notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (" \r\n\t".encode("utf-16"), "empty"),
        (codecs.BOM_UTF8, "empty"),
        (b"%PDF-1.7\n", "PDF"),
        ("%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word"),
        (zipped({"word/document.xml": "def f(): pass"}), "Word"),
        (b"{\\rtf1\\ansi def f(): pass}", "RTF"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"\xa7\r\r\n\0\0\0\0", "compiled Python"),
        (b"Rar!\x1a\x07", "RAR"),
        (b"<!DOCTYPE html><html>", "web page"),
        (bytes(range(256)) * 9, "binary"),
        (bytes(500), "binary"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_is_not_python_is_named(data, cause):
    with pytest.raises(SubmissionError, match=cause):
        read(data, "solution.py")


def test_the_source_limit_is_exact_and_counts_bytes():
    assert len(read("#" * MAX_SOURCE_BYTES).source) == MAX_SOURCE_BYTES
    for source in ["#" * (MAX_SOURCE_BYTES + 1), "#" + "é" * (MAX_SOURCE_BYTES // 2)]:
        with pytest.raises(SubmissionError, match="200 kB"):
            read(source)


def test_an_oversized_notebook_is_told_to_clear_its_outputs():
    with pytest.raises(SubmissionError, match=r"10 MB.*outputs"):
        read(bytes(MAX_FILE_BYTES + 1), "a.IPYNB")
