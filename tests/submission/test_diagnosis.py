import pytest

from tests.submission.handins import notebook
from tracegrade.submission import Wanted, explain_syntax_error, read_submission


def explain(data):
    submission = read_submission(data, "a.py", Wanted(("f",)))
    with pytest.raises((SyntaxError, ValueError)) as raised:
        compile(submission.source, "<test>", "exec")
    error = raised.value
    line, detail = getattr(error, "lineno", 0) or 0, getattr(error, "msg", str(error))
    return explain_syntax_error(submission, line, type(error).__name__, detail)


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("x = 1\nprint 'a'", 2, "Python 2"),
        ("if 1: print x, y", 1, "print(x)"),
        ("print'a'", 1, "Python 2"),
        ("raise KeyError, 'a'", 1, "Python 2"),
        ("x = 1 <> 2", 1, "!="),
        ("x = `1`", 1, "repr"),
        ("x = 10L", 1, "Python 2"),
        ("f = lambda (a, b): a", 1, "Python 2"),
        ("x = “a”", 1, "curly quotes"),
        ("x = 'a\u2019", 1, "curly quotes"),
        ("x = “a”".encode("cp1252"), 1, "curly quotes"),
        ("def f():\n\xa0\xa0return 1", 2, "non-breaking space"),
        ("x =\u200b 1", 1, "invisible character (U+200B)"),
        ("x = 1\ny = \0 2", 2, "invisible character (U+0000)"),
        ("x = 2 \u2013 1", 1, "Type `-`"),
        ("f\uff081)", 1, "Type `(`"),
        ("def f():\n        x = 1\n\treturn x", 3, "tabs and spaces"),
        ("def f():\n\tx = 1\n    return x", 3, "tabs and spaces"),
        ("def f():\n    x = 1\n\treturn x", 3, "tabs and spaces"),
        (">>> x = 1", 1, "Python shell"),
        ("```python\nx = 1\n```", 1, "Delete those lines"),
        ("def f()\n    pass", 1, "ends in `:`"),
        ("x = [1,\n2", 1, "closing bracket"),
    ],
)
def test_the_cause_and_the_line_are_named(source, line, cause):
    message = explain(source)
    assert message.startswith(f"Syntax error on line {line}: ")
    assert cause in message


@pytest.mark.parametrize(
    "source",
    [
        "x = = '“a” <> `b`'  # print x \u2019",
        "print(1 2)",
        "printed = = 1",
        "def g():\n\tpass\ndef f():\n    x = 1\n  return x",
    ],
)
def test_no_cause_is_invented(source):
    message = explain(source)
    assert not any(cause in message for cause in ["Python 2", "curly", "tabs"])


def test_lines_that_the_compiler_mentions_are_given_by_cell():
    message = explain(notebook("x = 1", "\ndef f():\nreturn"))
    assert message.startswith("Syntax error on cell 2, line 3: ")
    assert "definition on cell 2, line 2" in message
