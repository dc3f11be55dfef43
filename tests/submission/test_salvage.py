import time

import pytest

from tests.submission.handins import notebook, zipped
from tracegrade.submission import Wanted, read_submission

BEFORE = "import math\n\ndef before(x):\n    return x\n\n"
AFTER = '''
TABLE = [
1,
2,
]

@staticmethod
# why
def after(x):
    """Has a docstring."""
    return """
def not_code(:
""" + \\
"a"

if TABLE:
    pass
else:
    pass
'''
BROKEN = {
    "open bracket": "def broken(x):\n    return (x\n",
    "open bracket in the header": "def broken(x:\n    return x\n",
    "open quote": "def broken(x):\n    print('a)\n",
    "open docstring": 'def broken(x):\n    """Says.\n    return x\n',
    "open docstring of the other kind": "def broken(x):\n    '''Says.\n    return x\n",
    "extra bracket": "def broken(x):\n    return x)\n",
    "no body": "def broken(x):\n    # to do\n",
    "no colon": "def broken(x)\n    return x\n",
    "body at the margin": "def broken(x):\nreturn x\n",
    "return at the margin": "def broken(x):\n    x += 1\nreturn x\n",
    "bad indentation": "def broken(x):\n    x += 1\n  return x\n",
    "indented def": "  def broken(x):\n    return x\n",
    "python 2": "def broken(x):\n    print x\n",
    "decorated": "@first\n@second(1,\n2)\ndef broken(x):\n    return x +\n",
    "broken decorator": "@first(\ndef broken(x):\n    return x\n",
    "code in a string": "def broken(x):\n    print '''\ndef after(x): pass\n'''\n",
    "continued": "def broken(x):\n    x = [\ny\n]\n    print x\n",
    "stray break": "def broken(x):\n    break\n",
    "null byte": "def broken(x):\n    return \0\n",
}


def read(data, *names):
    return read_submission(data, "a", Wanted(names, shares_its_file=True))


@pytest.mark.parametrize("wrap", [str, notebook], ids=["script", "notebook"])
@pytest.mark.parametrize("case", BROKEN)
def test_a_broken_function_hurts_no_other(case, wrap):
    submission = read(wrap(BEFORE + BROKEN[case] + AFTER), "after")
    assert submission.source.rstrip() == BEFORE + "\n" * BROKEN[case].count("\n") + AFTER.rstrip()
    (note,) = submission.notes
    assert f"on {submission.where(6)} was skipped. Syntax error on " in note


@pytest.mark.parametrize("wrap", [str, notebook], ids=["script", "notebook"])
@pytest.mark.parametrize("case", [case for case in BROKEN if case != "null byte"])
def test_a_broken_function_gets_its_own_error(case, wrap):
    submission = read(wrap(f"print 1\n{BEFORE}{BROKEN[case]}{AFTER}print 2\n"), "broken")
    with pytest.raises(SyntaxError) as raised:
        compile(submission.source, "<test>", "exec")
    assert 7 <= raised.value.lineno < 7 + BROKEN[case].count("\n")


def test_the_note_names_the_function_and_the_cause():
    (note,) = read(BEFORE + BROKEN["python 2"], "before").notes
    assert note.startswith("`broken` on line 6 was skipped. Syntax error on line 7: this is Python")


@pytest.mark.parametrize(
    "slip",
    ["from __future__ import annotations\n", "global math, before\n", "x = 1 +\n", "in = 1\n"],
)
def test_a_broken_statement_is_skipped(slip):
    submission = read(BEFORE + slip, "before")
    assert submission.source == BEFORE + "\n"
    assert submission.notes[0].startswith("The code on line 6 was skipped.")


def test_finally_in_one_function_hides_no_mistake_in_another():
    tidy = "def tidy():\n    try: pass\n    finally: pass\n"
    assert read(tidy + BROKEN["stray break"], "tidy").source == tidy + "\n\n"


def test_a_sound_definition_beats_a_broken_one_in_any_cell():
    sound = "def broken(x): pass\n"
    for data in (sound + BROKEN["python 2"], notebook(sound, BEFORE + BROKEN["python 2"])):
        submission = read(data, "broken")
        assert "print" not in submission.source
        assert len(submission.notes) == 1


def test_only_a_homework_is_salvaged():
    source = BEFORE + BROKEN["python 2"]
    assert read_submission(source, "a", Wanted(("before",))).source == source


def test_a_file_with_nothing_sound_keeps_its_error():
    assert read("public class A {}", "f").source == "public class A {}"


def test_a_script_loses_only_definitions_that_it_does_not_mention():
    assert read(BROKEN["python 2"] + "input()\n").source == "\n\ninput()\n"
    for source in (BROKEN["python 2"] + "broken(1)\n", "x = input()\nprint x\n"):
        assert read(source).source == source


def test_an_imported_file_is_salvaged_too():
    files = {"a.py": "import b\n" + AFTER, "b.py": BEFORE + BROKEN["python 2"]}
    submission = read(zipped(files), "after")
    compile(submission.source, "<test>", "exec")
    assert submission.notes[1].startswith("In `b.py`: `broken` on line 6 was skipped.")


def test_notes_are_few():
    notes = read(BEFORE + "print before(1)\n" * 300, "before").notes
    assert len(notes) == 6
    assert "300" in notes[-1]


@pytest.mark.parametrize(
    "piece", ["x = (\n", "$\n", 'def g():\n """a\n', "return\n", "@a\n", "global x\nx = 1\n"]
)
def test_hostile_text_takes_little_time(piece):
    started = time.process_time()
    assert BEFORE in read(BEFORE + piece * (190_000 // len(piece)), "before").source
    assert time.process_time() - started < 5


def test_nested_finally_blocks_are_not_compiled():
    levels = (f"{' ' * n}try: return\n{' ' * n}finally:\n" for n in range(1, 19))
    source = f"def g():\n{''.join(levels)}{' ' * 19}{'x = 1; ' * 500}\n"
    started = time.process_time()
    assert read(source + "print 1\n", "g").source == source + "\n"
    assert time.process_time() - started < 1
