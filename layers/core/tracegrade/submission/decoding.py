"""From bytes to text: encodings and line endings."""

from dataclasses import replace
from typing import Final

from tracegrade.submission.contents import Submission, SubmissionError, listed
from tracegrade.submission.lexing import without_remarks
from tracegrade.submission.limits import MAX_SOURCE_BYTES
from tracegrade.submission.parsing import parsed
from tracegrade.submission.regex import regex
from tracegrade.submission.wanted import Wanted

BOM: Final = "\ufeff"
# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_WIDE: Final = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CODING_LINE: Final = regex(
    rb"(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n|\r|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]{1,40})"
)
# Every encoding that source code can have leaves this as it is. UTF-7 and `punycode` do not.
_PROBE: Final = r"#\u0041 +AEE- a.xn--bcher-kva"
_SURROGATE: Final = regex(r"[\ud800-\udfff]")
_TWO_BYTES: Final = regex(r"[\udc81-\udcfe][@-~\udc80-\udcfe]")
_HALF_CHARACTER: Final = regex(r"(?<=[\udc81-\udcfe])[\\{}]")
_WINDOWS_1252: Final = {
    chr(0xDC00 + byte): bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}


def decode(data: bytes) -> str:
    """The text in `data`. A byte that nothing explains becomes a lone surrogate, for `repair`."""
    if wide := wide_encoding(data):
        return data.decode(wide, "replace").removeprefix(BOM)
    if declared := _CODING_LINE.match(data[:1000]):
        encoding = declared[1].decode()
        try:
            if _PROBE.encode().decode(encoding) == _PROBE:
                return data.decode(encoding)
        except (LookupError, ValueError):
            pass  # Editors save a file in another encoding and leave its coding line as it was.
    return data.decode("utf-8", "surrogateescape")


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, with its byte order, if `data` is either. Decoding keeps any BOM."""
    for encoding in _WIDE:
        if data.startswith(BOM.encode(encoding)):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    head = data[:4000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def normalise(text: str) -> str:
    """`text` with `\\n` for every line ending, and without the marks that editors put around it."""
    return text.lstrip(BOM).rstrip("\x00\x1a").replace("\r\n", "\n").replace("\r", "\n")


def check_size(source: str, wanted: Wanted) -> None:
    if len(source) > MAX_SOURCE_BYTES or len(source.encode(errors="replace")) > MAX_SOURCE_BYTES:
        raise SubmissionError(
            f"The program is too large: the limit is {MAX_SOURCE_BYTES // 1000} kB of code. "
            f"Take out pasted data and whatever else {wanted.subject} does not need."
        )


def repair(text: str) -> str:
    """`text` with the bytes that were not UTF-8 read as Windows-1252, the commonest other case."""
    return _SURROGATE.sub(lambda found: _WINDOWS_1252.get(found[0], "\ufffd"), text)


def text_of(data: bytes) -> str:
    """The text of a teacher's file, however it was saved."""
    return repair(normalise(decode(data)))


def without_half_characters(text: str) -> str:
    """In Shift-JIS, Big5 and GBK, a character's second byte can look like a backslash or a brace.

    Such bytes are marked as unreadable, if that is what makes `text` a program.
    """
    if not _HALF_CHARACTER.search(text) or parsed(repair(text)):
        return text
    mended = _TWO_BYTES.sub(lambda found: _HALF_CHARACTER.sub("\udc81", found[0]), text)
    return mended if parsed(repair(mended)) else text


def repaired(submission: Submission) -> Submission:
    """`submission` after `repair`, with a note if the guess can change what the program does."""
    if not _SURROGATE.search(submission.source):
        return submission
    lines = without_remarks(submission.source).split("\n")
    places = [submission.where(n) for n, line in enumerate(lines, 1) if _SURROGATE.search(line)]
    notes = submission.notes
    if places:
        notes += (
            f"The file is not saved as UTF-8, so some characters ({listed(places, '; ')}) were "
            "read as Windows-1252, which may not be what you typed. Save the file as UTF-8.",
        )
    return replace(submission, source=repair(submission.source), notes=notes)
