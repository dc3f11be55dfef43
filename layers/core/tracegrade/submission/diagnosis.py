"""Why a program does not parse, in a first-year student's words."""

import re
import unicodedata
from collections.abc import Callable
from typing import Final

from tracegrade import interpreter
from tracegrade.interpreter import EXCEPT_WITHOUT_BRACKETS, TEMPLATE_STRINGS, TYPE_PARAMETERS
from tracegrade.model.freezing import frozen
from tracegrade.submission.contents import Submission
from tracegrade.submission.lexing import code_only
from tracegrade.submission.regex import regex

_CURLY_QUOTES: Final = regex(r"[\u2018-\u201f\u00ab\u00bb\u00b4\u2032\u2033]")
_BAD_CHARACTER: Final = regex(r"invalid (?:non-printable )?character .*U\+([0-9A-F]{4,6})")
_LOOKALIKES: Final = {
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
    "\u00d7": "*",
    "\u00f7": "/",
    "\u037e": ";",
    "\u2260": "!=",
    "\u2264": "<=",
    "\u2265": ">=",
}
_OLD_EXCEPT: Final = (
    r"^\s*+except\s++[\w.]++\s*+,\s*+[a-z]",
    "write `except Error as e:` for `except Error, e:`",
)
_IS_PYTHON_2: Final = "this is Python 2, and your program is run with Python 3. To fix it, {}."
_PYTHON_2: Final = (
    (r"(?:^|[:;])\s*+print\s*+(?:\"|\b\w)", "write `print(x)`, with brackets, for `print x`"),
    (r"^\s*+exec\s*+(?:\"|\b\w)", "write `exec(code)`, with brackets"),
    *(() if EXCEPT_WITHOUT_BRACKETS else (_OLD_EXCEPT,)),
    (r"^\s*+raise\s++[\w.]++\s*+,", 'write `raise Error("why")` for `raise Error, "why"`'),
    (r"<>", "write `!=` for `<>`"),
    (r"(?<!`)`[^`]++`", "write `repr(x)` in place of backticks"),
    (r"\b\d++L\b", "leave out the `L` after a number"),
    (r"\bur\"", 'write `r"..."` for `ur"..."`'),
    (r"\blambda\s*+\(", "a lambda's parameters take no brackets, and cannot unpack a tuple"),
)
_NEWER_PYTHON: Final = (
    (TYPE_PARAMETERS, r"^type \w++\s*+[\[=]", "leave out the word `type`, or the whole line"),
    (
        TYPE_PARAMETERS,
        r"^(?:async )?def \w++\[.*\]\(|^class \w++\[",
        "leave out the type parameters",
    ),
    (
        EXCEPT_WITHOUT_BRACKETS,
        r"^except [\w.]++\s*+,\s*+[A-Z]",
        "put brackets around the exceptions",
    ),
    (TEMPLATE_STRINGS, r"\bt\"", "write an f-string in place of the t-string"),
)
_OTHER_LANGUAGES: Final = {
    "Java or C#": r"public (?:class|static|final|bool)|import java\.|(?:package|using) [\w.]++;",
    "C or C++": r"using namespace |(?:int|bool|void) \w++ ?\([^()]*+\)\s*+\{?$",
    "JavaScript": r"function \w++ ?\(|(?:const|let|var) \w++ ?=",
}
_BORROWED: Final = (
    (r"^(?://|/\*)", "in Python, a comment starts with `#`."),
    (r"^else\s++if\b", "write `elif` for `else if`."),
    (r"&&|\|\|", "write `and` for `&&`, and `or` for `||`."),
    (r"\w(?:\+\+|--);?$", "Python has no `++` or `--`. Write `x += 1` or `x -= 1`."),
    (r"=<(?!<)|=>", "the `=` comes last in `<=` and `>=`."),
    (r"^pip3? install ", "`pip install` is a command for the terminal. Delete this line."),
    (r"^(?:<{7}|={7}$|>{7})", "Git left this mark at a conflict. Keep one version, and no marks."),
)
# By a part of the compiler's message, where that alone would not tell a beginner what to do.
_HINTS: Final = {
    "expected an indented block": "After a line that ends in `:`, indent the lines of its block.",
    "unexpected indent": "This line is indented further than the line before it allows.",
    "unindent does not match": "Line it up exactly with the earlier line that it belongs with.",
    "expected ':'": "A line that starts with `def`, `if`, `else`, `for` or `while` ends in `:`.",
    "was never closed": "Add the closing bracket.",
    "unterminated": "Add the closing quote.",
    "outside function": "Indent it so that it is inside your function.",
}
_SCRIPT_HINTS: Final = {
    **_HINTS,
    "outside function": "It can stand only inside a `def`. To end the program, call `exit()`.",
}
_MAX_DETAIL: Final = 200


@frozen
class _Error:
    name: str
    detail: str
    text: str
    """The line, as written."""
    code: list[str]
    """The lines of its file or cell, up to and with this one, without comments and strings."""
    hints: dict[str, str]


def explain_syntax_error(submission: Submission, line: int, name: str, detail: str) -> str:
    """The message for the compiler's error `name` with the text `detail`. `line` may be 0."""
    # Another file's open quote or stray character has nothing to do with this error.
    lines = submission.file_lines(line)
    source = "\n".join(map(submission.text, lines)) if line > 0 else submission.source
    if "\x00" in source:  # the compiler gives no line for this
        line = lines.start + source.count("\n", 0, source.index("\x00"))
        detail = "invalid non-printable character U+0000"
    # A notebook's cells are one file to the compiler.
    detail = re.sub(r"\bline (\d{1,9})\b", lambda n: submission.where(int(n[1])), detail)
    hints = _SCRIPT_HINTS if submission.is_script else _HINTS
    code = _code_up_to(submission, line)
    error = _Error(name, detail[:_MAX_DETAIL], submission.text(line), code, hints)
    cause = next(filter(None, (diagnose(error) for diagnose in _DIAGNOSES)))
    place = f" on {submission.where(line)}" if line > 0 else ""
    return f"Syntax error{place}: {cause}"


def _code_up_to(submission: Submission, line: int) -> list[str]:
    lines = submission.file_lines(line)
    start = max([lines.start, *(first for first, _ in submission.cells if first <= line)])
    code = code_only("\n".join(map(submission.text, lines))).split("\n")
    return code[start - lines.start : max(line - lines.start + 1, 0)] or [""]


def explain_problem(submission: Submission, problem: Exception) -> str:
    """The message for what `parsing.compile_problem` found in the submission's source."""
    if isinstance(problem, RecursionError | MemoryError):
        return "It is nested too deeply for Python to read."
    line, detail = getattr(problem, "lineno", 0), getattr(problem, "msg", str(problem))
    return explain_syntax_error(submission, line or 0, type(problem).__name__, detail)


def explain_old_except(text: str) -> str:
    """For a NameError on this line, where Python 2's `except Error, e:` is no syntax error."""
    pattern, fix = _OLD_EXCEPT
    if not re.search(pattern, text):
        return ""
    advice = _IS_PYTHON_2.format(fix)
    return advice[0].upper() + advice[1:]


def _curly_quotes(error: _Error) -> str | None:
    # A string that opens with a straight quote and closes with a curly one never ends.
    if _CURLY_QUOTES.search(error.text if "unterminated" in error.detail else error.code[-1]):
        return (
            "it has curly quotes, which word processors and web pages put in. "
            "Type them again as straight quotes: \" or '."
        )
    return None


def _bad_character(error: _Error) -> str | None:
    found = _BAD_CHARACTER.search(error.detail)
    if not found or int(found[1], 16) > 0x10FFFF:
        return None
    character, code = chr(int(found[1], 16)), f"U+{found[1]}"
    if character in "\u00a0\u2007\u202f":
        return (
            f"it has a non-breaking space ({code}), which looks like a space and comes from "
            "copying code out of a web page or document. Type the spaces on this line again."
        )
    if not character.isprintable():
        return f"it has an invisible character ({code}). Delete the line and type it again."
    meant = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    if meant.isascii() and not meant.isalnum():
        return f"`{character}` ({code}) is not a character that Python knows. Type `{meant}`."
    return f"`{character}` ({code}) can stand only in a string or a comment."


def _mixed_indentation(error: _Error) -> str | None:
    if error.name not in ("TabError", "IndentationError"):
        return None
    # Only the statement that the line is in counts: another function may well use the other kind.
    indentation = ""
    for line in filter(str.strip, reversed(error.code)):
        indent = line[: len(line) - len(line.lstrip(" \t"))]
        if not indent:
            break
        indentation += indent
    if error.name == "TabError" or {" ", "\t"} <= set(indentation):
        return (
            "the indentation mixes tabs and spaces, which look alike but are not alike to Python. "
            "Indent with spaces only. Most editors can convert indentation to spaces."
        )
    return None


def _pasted(error: _Error) -> str | None:
    line = error.code[-1].strip()
    if re.match(r">>>(?!>)|In ?\[\d*\]:|Python \d\.\d", line):
        return (
            "this is a copy of a session in the Python shell. "
            "Put only your code in the file, without the `>>>` prompts and the output."
        )
    if line.startswith("```"):
        return "``` marks code in a chat or a web page, and is not Python. Delete those lines."
    return None


def _other_language(error: _Error) -> str | None:
    for language, pattern in _OTHER_LANGUAGES.items():
        if re.match(pattern, error.code[-1].strip()):
            return f"this looks like {language}, and the assignment must be written in Python."
    return None


def _borrowed_syntax(error: _Error) -> str | None:
    line = error.code[-1].strip()
    return next((fix for pattern, fix in _BORROWED if re.search(pattern, line)), None)


def _python_2(error: _Error) -> str | None:
    if error.name == "SyntaxError":
        for pattern, fix in _PYTHON_2:
            if re.search(pattern, error.code[-1]):
                return _IS_PYTHON_2.format(fix)
    return None


def _newer_python(error: _Error) -> str | None:
    for feature, pattern, fix in _NEWER_PYTHON:
        if not feature and re.search(pattern, error.code[-1].strip()):
            return (
                f"this needs {feature.first_in}, and your program is run with "
                f"{interpreter.NAME}. To fix it, {fix}."
            )
    return None


def _as_the_compiler_says(error: _Error) -> str:
    hint = next(
        (hint for part, hint in error.hints.items() if part in error.detail),
        "Check this line and the one before it.",
    )
    detail = error.detail or "invalid syntax"
    return f"{detail} {hint}" if detail.endswith((".", "?")) else f"{detail}. {hint}"


_DIAGNOSES: Final[tuple[Callable[[_Error], str | None], ...]] = (
    _curly_quotes,
    _bad_character,
    _mixed_indentation,
    _pasted,
    _other_language,
    _python_2,
    _newer_python,
    _borrowed_syntax,
    _as_the_compiler_says,
)
