"""Whatever cannot pass gets a message that names the cause and the line."""

import sys
from pathlib import Path

import pytest

from tests import corpus
from tests.submission.handins import notebook, zipped
from tracegrade import grade, grade_files, load_bundle

ASSIGNMENTS = Path(__file__).parents[2] / "assignments"
GOOD = (
    "from collections import Counter\ndef is_anagram(s, t):\n    return Counter(s) == Counter(t)\n"
)


@pytest.fixture(scope="module")
def bundle():
    return load_bundle(ASSIGNMENTS / "anagram")


def function(*lines):
    return "def is_anagram(s, t):\n" + "".join(f"    {line}\n" for line in lines)


# Each case is a file, and the parts that its message must have.
REJECTED = {
    "syntax": (function("return s ==="), "Syntax error", "line 2"),
    "python 2": (function("print s"), "Python 2", "line 2"),
    "curly quotes": (function("return s == “a”"), "curly quotes", "line 2"),
    "non-breaking space": (function("return\xa0s"), "non-breaking space", "line 2"),
    "mixed indentation": (function("x = 1") + "\treturn x\n", "tabs and spaces", "line 3"),
    "null byte": (function("return\0 s"), "invisible", "line 2"),
    "return outside": (function("x = 1") + "return x\n", "outside function", "line 3"),
    "broken cell": (notebook("x = 1", function("print s")), "Python 2", "cell 2, line 2"),
    "empty": (b"", "empty"),
    "pdf": (b"%PDF-1.7\n%\xe2\xe3", "PDF"),
    "word": (zipped({"word/document.xml": GOOD}), "Word"),
    "two solutions": (zipped({"a.py": GOOD, "b.py": function("return s == t")}), "a.py", "b.py"),
    "missing": ("def check(s, t): pass\ndef main(): pass", "is_anagram", "check", "main"),
    "nested": ("def main():\n    def is_anagram(s, t): pass", "inside `main`", "Move it out"),
    "self outside a class": ("def is_anagram(self, s, t): pass", "leave out `self`", "line 1"),
    "java": ("import java.util.*;\npublic class A {}", "Java", "line 1"),
    "javascript": ("function isAnagram(s, t) {\n}", "JavaScript", "line 1"),
    "c": ("#include <stdio.h>\nint main() {\n}", "C or C++", "line 2"),
    "else if": (function("if s: pass", "else if t: pass"), "`elif`", "line 3"),
    "&&": (function("return s && t"), "`and`", "line 2"),
    "++": (function("n++"), "x += 1", "line 2"),
    "=<": (function("return s =< t"), "`<=`", "line 2"),
    "//": ("// mine\n" + GOOD, "starts with `#`", "line 1"),
    "pip": ("pip install numpy\n" + GOOD, "terminal", "line 1"),
    "conflict": ("<<<<<<< HEAD\n" + GOOD, "Git", "line 1"),
    "only comments": ("# to do\n", "is_anagram"),
    "too few parameters": ("def is_anagram(s):\n    pass", "parameter", "2"),
    "too many parameters": ("def is_anagram(s, t, u):\n    pass", "parameter", "2"),
    "package": ("import numpy as np\n" + function("return np.all(s)"), "numpy", "line 1"),
    "package inside": (function("import numpy"), "numpy", "line 2"),
    "too large": (GOOD + "#" * 200_000, "too large"),
    "deep brackets": (function("return " + "(" * 500 + "s" + ")" * 500), "nested"),
    "long chain": (function("return s" + "+s" * 50_000), "nested"),
}
INCORRECT = {
    "printing": (function("print(sorted(s) == sorted(t))"), "print", "return"),
    "exception": (function("return s[99]"), "IndexError", "line 2", "listen"),
    "coloured printing": (function(r"print('\033[32myes\033[0m')"), "printed `yes`"),
    "text for a bool": (function("return 'True'"), "without quotes"),
    "async": ("async " + function("return True"), "not `async def`"),
    "misspelt import": (GOOD.replace("Counter", "counter"), "line 1", "'collections'. Check"),
    "typed global": ("a = input()\n" + function("return a"), "line 3", "from its parameters"),
    "endless loop": (function("while True: pass"), "loop", "line 2"),
    "swallowed loop": (
        function("while True:", "    try:", "        while True: pass", "    except: pass"),
        "loop",
        "line",
    ),
    "endless printing": (function("while True: print(s)"), "print", "line 2"),
    "recursion": (function("return is_anagram(t, s)"), "recurs", "line 2"),
    "exit": (function("exit()"), "exit", "line 2"),
    "sys.exit": (function("import sys", "sys.exit(0)"), "exit", "line 3"),
    "input": (function("return input()"), "input", "line 2"),
    "memory": (function("return bytearray(10**10)"), "memory", "line 2"),
    "huge list": (function("return [0] * 10**10"), "line 2"),
    "doubling": (function("while True: s += s"), "line 2"),
    "huge power": (function("return 9**9**9"), "line 2"),
    "huge sum": (function("return sum(range(10**12))"), "line 2"),
    "crash": (
        # Hashing a tuple recurses in C with no check, until the stack overflows.
        function("x = ()", "for _ in range(300_000): x = (((((((x,),),),),),),)", "hash(x)"),
        "crash",
    ),
    "cyclic answer": (function("x = []", "x.append(x)", "return x"), "listen"),
    "huge answer": (function("return [s] * 500_000"), "listen"),
    "huge number": (function("return 1 << 50_000"), "listen"),
    "equal to everything": (
        "class Yes:\n    def __eq__(self, other): return True\n" + function("return Yes()"),
        "listen",
    ),
}


@pytest.mark.parametrize("case", [*REJECTED, *INCORRECT])
def test_the_message_names_the_cause_and_the_next_file_is_unharmed(case, bundle):
    data, *parts = (REJECTED | INCORRECT)[case]
    result = grade(data, bundle)
    assert result.verdict == ("rejected" if case in REJECTED else "incorrect"), result.message
    assert [part for part in parts if part.lower() not in result.message.lower()] == [], (
        result.message
    )
    assert len(result.message) < 1000
    assert grade(GOOD, bundle).verdict == "efficient"


@pytest.mark.parametrize(
    ("version", "source"),
    [
        ((3, 12), "type Word = str\n" + GOOD),
        ((3, 12), GOOD.replace("(s, t)", "[T](s, t)")),
        ((3, 14), GOOD + "try: pass\nexcept KeyError, ValueError: pass\n"),
        ((3, 14), GOOD.replace(":\n", ':\n    t"{s!r:>{len(t)}} {t[1:]}"\n', 1)),
    ],
)
def test_newer_syntax_is_graded_or_blamed_on_the_version(version, source, bundle):
    wanted = "efficient" if sys.version_info >= version else "needs Python {}.{}".format(*version)
    assert wanted in grade(source, bundle).message


@corpus.needs_corpus
@pytest.mark.parametrize("problem", ["search", "remove_extras", "sort_age", "top_k"])
def test_real_programs_all_get_a_verdict_in_one_batch(problem, tmp_path):
    """Every eighth, to keep the suite short."""
    files = []
    for label in ("correct", "wrong"):
        for name, data in list(corpus.programs(problem, label).items())[::8]:
            files.append(tmp_path / f"{label}-{name}")
            files[-1].write_bytes(data)
    results = list(grade_files([tmp_path], load_bundle(ASSIGNMENTS / problem)))
    assert [result.file for result in results] == sorted(map(str, files))
    assert all(result.message for result in results)


def test_python_2s_except_is_named_whether_or_not_it_parses(bundle):
    source = "def is_anagram(s, t):\n    try: {}[s]\n    except KeyError, e: return False\n"
    result = grade(source, bundle)
    verdict = "incorrect" if sys.version_info >= (3, 14) else "rejected"
    assert (result.verdict, result.lines) == (verdict, (3,))
    assert "Python 2" in result.message
    assert "`except Error as e:`" in result.message
