"""Cutting text that does not compile into its top-level blocks, to see which of them do.

A block runs from one statement at the left margin to the next, with its decorators, its `else`
and whatever its strings and brackets hold. An unclosed bracket or quote would hold the rest of the
file. So where a block does not compile and has one, it ends at the first line after it that looks
like a fresh start, and the cutting begins again from there.
"""

import re
from typing import Final

from tracegrade.model.freezing import frozen
from tracegrade.submission.lexing import TOKEN, code_only
from tracegrade.submission.parsing import compile_problem

_LINE_OF_CODE: Final = re.compile(r"\f*+([ \t\xa0]*+)(?=[^\s#])")
_CONTINUES: Final = re.compile(r"(?:else|elif|except|finally)\b|[])}]")
_DEFINITION: Final = re.compile(r"(?:async[ \t]++)?def\b|class\b|@")
_FUNCTION: Final = re.compile(r"^(?:async[ \t]++)?def\b", re.MULTILINE)
_COMPOUND: Final = re.compile(r"(?:async|def|class|if|for|while|try|with)\b")
_NEVER_IN_BRACKETS: Final = re.compile(r"(?:async[ \t]++def|def|class|import)[ \t]")
_FRESH_START: Final = re.compile(
    r"\n(?=(?:async[ \t]++def|def|class|import|from)[ \t]|@\w|\w++[ \t]*+=(?!=))"
)
_OPENS_A_DOCSTRING: Final = re.compile(r":[ \t]*+\n[ \t]++r?(?:\"\"\"|''')\Z")

# Starting again reads some text twice, and hostile text could make that quadratic. So the work is
# counted in characters, each call of the compiler being worth some more.
_WORK_PER_CHARACTER: Final = 8
_WORK_PER_BLOCK: Final = 50


@frozen
class Block:
    first_line: int
    code: str
    """Whole lines, with the blank lines and comments that follow."""
    is_broken: bool

    @property
    def lines(self) -> range:
        return range(self.first_line, self.first_line + self.code.rstrip("\n").count("\n") + 1)


def split_blocks(source: str) -> list[Block] | None:
    """Blocks whose code adds up to `source`, or None if finding them would take too long."""
    blocks: list[Block] = []
    start, line, after_function = 0, 1, False
    allowance = _WORK_PER_CHARACTER * (len(source) + _WORK_PER_BLOCK)
    while start < len(source):
        end, opening = _extent(source, start)
        allowance -= end - start + _WORK_PER_BLOCK
        if allowance < 0:
            return None
        problem = compile_problem(source[start:end])
        if problem and opening is not None and (fresh := _FRESH_START.search(source, opening, end)):
            end = fresh.end()
        block = Block(line, source[start:end], problem is not None)
        start, line = end, line + block.code.count("\n")
        # A `return` at the margin is a mistake in the function above it.
        if after_function and "outside function" in str(problem):
            function = blocks.pop()
            block = Block(function.first_line, function.code + block.code, is_broken=True)
        else:
            after_function = bool(_FUNCTION.search(code_only(block.code)))
        blocks.append(block)
    return blocks


def _extent(source: str, start: int) -> tuple[int, int | None]:
    """Where the block at `start` ends, and where it has a bracket or quote that seems unclosed."""
    outline = _Outline(source)
    outline.takes(start)
    depth, bracket, quote = 0, start, None
    end = len(source)
    for token in TOKEN.finditer(source, start):
        text = token[0]
        if text in "([{":
            bracket = bracket if depth else token.start()
            depth += 1
        elif text in ")]}":
            depth = max(depth - 1, 0)
        elif text == "\n":
            if depth and not _NEVER_IN_BRACKETS.match(source, token.end()):
                continue
            if not outline.takes(token.end()):
                end = token.end()
                break
            depth = 0
        elif quote is None and _swallows_code(token):
            quote = token.start()
    if quote is None and depth:
        return end, bracket
    return end, quote


def _swallows_code(token: re.Match[str]) -> bool:
    """Whether this is a long string that ends only at the next one's opening quote, or never."""
    source, quote = token.string, token[0][:3]
    if quote not in ('"""', "'''") or not _FRESH_START.search(token[0]):
        return False
    following = source[token.end() : token.end() + 1]
    is_last = source.find(quote, token.end()) < 0
    never_ends = is_last and not token[0].endswith(quote)
    return never_ends or following.isalnum() or bool(_OPENS_A_DOCSTRING.search(token[0]))


class _Outline:
    """Follows the statements of one block, to say which is the first that is not part of it."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._header: re.Match[str] | None = None
        self._body_indent: int | None = None

    def takes(self, position: int) -> bool:
        """Whether the line at `position`, outside any string or bracket, is part of the block."""
        source, header = self._source, self._header
        line = _LINE_OF_CODE.match(source, position)
        if line is None:
            return True
        if header is None:
            self._header = line
            return True
        is_definition = bool(_DEFINITION.match(source, line.end()))
        if source[header.end()] == "@" and is_definition:
            self._header = line
            return True
        indent = len(line[1].expandtabs(4))
        if indent == 0:
            return bool(_CONTINUES.match(source, line.end()))
        if self._body_indent is None:
            self._body_indent = indent
            opener = code_only(source[header.end() : position]).rstrip()
            return opener.endswith(":") or bool(_COMPOUND.match(opener))
        # A `def` that has slipped off the margin is no part of the function before it.
        has_slipped = is_definition and indent < self._body_indent
        return not has_slipped or source.startswith("class", header.end())
