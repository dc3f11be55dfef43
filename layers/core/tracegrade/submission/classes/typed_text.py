"""The code, if any, in what a student typed into a platform's text box."""

import ast
import html
import re
from typing import Final

from tracegrade.submission.defined_names import defined
from tracegrade.submission.limits import MAX_SOURCE_BYTES
from tracegrade.submission.parsing import parsed
from tracegrade.submission.wanted import Wanted

_TAG: Final = re.compile(r"<(/?)([a-zA-Z!]\w*+)[^<>]*+>")
_INDENTED: Final = re.compile(
    r"<(?:p|div) [^<>]{0,200}?(?:padding|margin)-left: ?(?P<pixels>[0-9]{1,3})px[^<>]{0,200}>"
)
_IS_MARKED_UP: Final = re.compile(r"</(?:p|div|pre|body)>|<br ?/?>", re.IGNORECASE)
_BLOCKS: Final = frozenset({"p", "div", "pre", "li", "tr"})
# Canvas puts the assignment's and the student's names in a heading.
_NOT_TYPED: Final = frozenset({"head", "title", "style", "script", "h1"})
_RECEIPT: Final = re.compile(r"^Submission Field:\n(.*?)(?:^Comments:$|\Z)", re.M | re.S)
_STARTS_CODE: Final = re.compile(r"(?:def|class|import|from) |@\w|\w+ *=")
_DEFINITION: Final = re.compile(r"^(?:def|class) |^\w+ *= *lambda\b", re.MULTILINE)
_MAX_PROSE: Final = 5
"""Lines before the code, and again after it."""


def typed_code(page: str, wanted: Wanted, *, is_receipt: bool) -> str:
    """Empty unless it is clearly code."""
    if is_receipt:
        field = _RECEIPT.search(page)
        page = field[1] if field else ""
    texts = _texts(page) if _IS_MARKED_UP.search(page) else [page]
    short = [text for text in texts if len(text) <= MAX_SOURCE_BYTES]
    codes = (_without_prose(text.replace("\xa0", " ").strip()) for text in short)
    return next((code for code in codes if _is_code(code, wanted)), "")


def _texts(page: str) -> list[str]:
    """The text of the page's blocks of code, and then all of its text."""
    everything: list[str] = []
    code: list[str] = []
    hidden_by, in_code = "", False
    first, *rest = _TAG.split(_INDENTED.sub(_with_spaces, page))
    everything.append(html.unescape(first))
    for closes, name, text in zip(rest[::3], map(str.lower, rest[1::3]), rest[2::3], strict=True):
        if not hidden_by and not closes and name in _NOT_TYPED:
            hidden_by = name
        elif closes and name == hidden_by:
            hidden_by = ""
        if hidden_by:
            continue
        if name == "pre":
            in_code = not closes
        if not in_code and "\n" in text and not text.strip(" \t\n"):
            text = ""  # The page's own layout.
        is_mid_line = bool(everything) and not everything[-1].endswith("\n")
        if name == "br" or (name in _BLOCKS and is_mid_line):
            text = "\n" + text.removeprefix("\n")
        if text:
            everything.append(html.unescape(text))
        if in_code:
            code.append(("\n" if name == "pre" else "") + html.unescape(text))
    return ["".join(code).strip(), "".join(everything)]


def _with_spaces(tag: re.Match[str]) -> str:
    """An editor's Indent button adds 30 or 40 pixels, and no spaces."""
    return tag[0] + "&nbsp;" * (int(tag["pixels"]) // 10)


def _without_prose(text: str) -> str:
    """Without a greeting before the code or thanks after it, if that is all that is wrong."""
    if parsed(text):
        return f"{text}\n"
    lines = text.split("\n")
    for _ in range(_MAX_PROSE):
        if lines and _is_prose(lines[0]):
            lines = "\n".join(lines[1:]).lstrip("\n").split("\n")
    for _ in range(_MAX_PROSE):
        if lines and _is_prose(lines[-1]):
            lines = "\n".join(lines[:-1]).rstrip().split("\n")
    return "\n".join(lines) + "\n"


def _is_prose(line: str) -> bool:
    if not line[:1].isalpha() or _STARTS_CODE.match(line):
        return False
    tree = parsed(line) or parsed(f"{line} pass")
    if tree is None:
        return line[0].isupper() or not re.search(r"[=(\[]|^return\b", line)
    return isinstance(statement := tree.body[0], ast.Expr) and isinstance(statement.value, ast.Name)


def _is_code(text: str, wanted: Wanted) -> bool:
    """A definition of what is wanted counts even with a mistake in it, which is then explained."""
    if wanted.names:
        return bool(_DEFINITION.search(text) and (defined(text, wanted.names) or parsed(text)))
    tree = parsed(text)
    return tree is not None and any(isinstance(node, ast.Call) for node in ast.walk(tree))
