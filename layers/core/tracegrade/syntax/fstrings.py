"""Python 3.12's f-strings, written again so that 3.11 reads them.

Students on a newer Python write `f"{ages["ada"]}"` all the time, mostly in a `print` far from the
graded function. Every line keeps its number.
"""

import ast
import re
from typing import Final

from tracegrade import interpreter

_START: Final = r"(?:\b(?P<prefix>[A-Za-z]{1,2}))?(?P<quote>\"\"\"|'''|[\"'])"
_IN_CODE: Final = re.compile(rf"\#[^\n]*|{_START}")
_IN_A_FIELD: Final = re.compile(rf"[][(){{}}:]|{_START}")
_IN_TEXT: Final = re.compile(r"\\N\{[^{}\n]{,100}\}|\\[^{}]|\{\{|\{|[\"'\n]")
_IN_A_FORMAT: Final = re.compile(r"[{}\n]")
_PLAIN_END: Final = {
    quote: re.compile(rf"(?:\\.|(?!{quote})[^\\{line_end}])*+{quote}", re.DOTALL)
    for quote, line_end in {'"': r"\n", "'": r"\n", '"""': "", "'''": ""}.items()
}


def backported(text: str) -> str:
    """`text` for this interpreter. From a string that never ends onwards, it stays as it is."""
    if interpreter.NESTED_FSTRINGS:
        return text
    parts: list[str] = []
    position = 0
    try:
        while found := _IN_CODE.search(text, position):
            new, end = _string(found) if found["quote"] else (found[0], found.end())
            parts += text[position : found.start()], new
            position = end
    except (ValueError, SyntaxError, RecursionError):
        pass
    return "".join(parts) + text[position:]


def _string(start: re.Match[str]) -> tuple[str, int]:
    """The literal that begins at `start`, and where it ends."""
    text, quote, prefix = start.string, start["quote"], start["prefix"] or ""
    if prefix.lower() not in ("f", "fr", "rf"):
        end = _next(_PLAIN_END[quote].match(text, start.end())).end()
        return text[start.start() : end], end
    body, fields, position = [], [], start.end()
    while True:
        found = _next(_IN_TEXT.search(text, position))
        body.append(text[position : found.start()])
        if text.startswith(quote, found.start()):
            break
        if found[0] == "\n" and len(quote) == 1:
            raise ValueError("the string never ends")
        piece, position = _field(text, found.end()) if found[0] == "{" else (found[0], found.end())
        body.append(piece)
        if found[0] == "{":
            fields.append(piece)
    end, inside = found.start() + len(quote), "".join(body)
    if any(quote in field or "\n" in field for field in fields):
        free = [q for q in ('"""', "'''") if q not in inside and not inside.endswith(q[0])]
        quote = free[0] if free else quote
    return f"{prefix}{quote}{inside}{quote}", end


def _field(text: str, position: int) -> tuple[str, int]:
    """The replacement field whose `{` is just before `position`, and where it ends."""
    parts, depth, pattern = ["{"], 0, _IN_A_FIELD
    while depth >= 0:
        found = _next(pattern.search(text, position))
        parts.append(text[position : found.start()])
        piece, position = found[0], found.end()
        if piece[-1] in "\"'":
            piece, position = _string(found)
            piece = _without_backslashes(piece)
        elif piece == "{" and pattern is _IN_A_FORMAT:
            piece, position = _field(text, position)
        elif piece == ":" and not depth:
            pattern = _IN_A_FORMAT
        else:
            depth += (piece in "([{") - (piece in ")]}")
        parts.append(piece)
    return "".join(parts), position


def _without_backslashes(literal: str) -> str:
    """Python 3.11 allows no backslash in a field, even within a string."""
    if literal[0] not in "\"'" or "\n" in literal or "\\" not in literal:
        return literal
    codes = [*map(ord, ast.literal_eval(literal))]
    return f"({literal[0]}{'%c' * len(codes)}{literal[0]} % {(*codes,)})"


def _next(found: re.Match[str] | None) -> re.Match[str]:
    if found is None:
        raise ValueError("the string never ends")
    return found
