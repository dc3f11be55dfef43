"""Files that hold no Python source, each named so that the student knows what went wrong."""

import re
from collections.abc import Collection
from typing import Final, NoReturn

from tracegrade.submission.contents import SubmissionError

_SIGNATURES: Final = (
    (rb"\s*%PDF-", "a PDF document"),
    (rb"\xd0\xcf\x11\xe0", "a Word or other Office document"),
    (rb"\{\\rtf", "a rich text (RTF) document, as TextEdit, WordPad and Word save it"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{,9}\x00|RIFF....WEBP", "a picture"),
    (rb"\x00...ftyp", "a photo or a video"),
    (rb"Rar!\x1a", "a RAR archive"),
    (rb"7z\xbc\xaf", "a 7-Zip archive"),
    (rb"\x1f\x8b|\xfd7zXZ|BZh\d1AY&SY|.{257}ustar[ \x00]{1,2}\x00?0", "a tar or gzip archive"),
    (rb".[\x0a-\x0f]\r\n[\x00-\x03]\x00\x00\x00", "compiled Python (a .pyc file)"),
    (rb"L\x00\x00\x00\x01\x14\x02|book\x00\x00\x00\x00mark", "a shortcut to a file"),
    (rb"\x00\x05\x16\x07", "a hidden file that macOS keeps beside the real one"),
    (rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html)", "a web page (HTML)"),
)
_ZIPPED_DOCUMENTS: Final = {
    "word/document.xml": "a Word document",
    "xl/workbook.xml": "an Excel workbook",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "META-INF/manifest.xml": "a LibreOffice document",
    "Index/Document.iwa": "a Pages document",
}
_CONTROL: Final = re.compile(r"[\x00-\x08\x0e-\x1a]")
_JSON_START: Final = re.compile(r'\s*+\{\s*+"')
_NOTEBOOK_KEY: Final = re.compile(r'"(?:cells|worksheets|nbformat)"\s*+:')


def is_notebook(text: str) -> bool:
    return bool(_JSON_START.match(text) and _NOTEBOOK_KEY.search(text))


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08"))


def refuse_documents(data: bytes) -> None:
    head = data[:1000]
    for signature, kind in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            _refuse(kind)


def refuse_zipped_documents(names: Collection[str]) -> None:
    for name, kind in _ZIPPED_DOCUMENTS.items():
        if name in names:
            _refuse(kind)


def refuse_binary(text: str) -> None:
    """A few control characters may be a slip in a real program. Many mean that it is not text."""
    head = text[:4000]
    if len(_CONTROL.findall(head)) > 2 + len(head) // 50:
        _refuse("binary data")


def _refuse(kind: str) -> NoReturn:
    raise SubmissionError(
        f"This file is {kind}, not Python code. "
        "Hand in the plain-text .py file that you run, or your .ipynb notebook."
    )
