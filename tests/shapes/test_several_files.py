"""Programs that use given/, the prelude's code and their own neighbours."""

import pytest

from tests.homeworks import FORMULA, SORTING, homework, write
from tests.shapes.exercises import KNOWN, KNOWN_FILES, WORDS, graded, growth, known, load
from tests.submission.handins import zipped
from tracegrade import grade, grade_files, load_bundle

SEARCHING = """
def count_new(words):
    seen = open("words.txt").read().split()
    for word in words:
        if not holds(seen, word):
            seen.append(word)
    return len(seen) - 2
"""


@pytest.mark.parametrize("home", ["given", "prelude"])
def test_the_teachers_code_counts_on_the_line_that_calls_it(home):
    options = (
        'function="count_new", tests=[(["ant", "bee"],), ([],)], '
        "worst_case=lambda n, rng: ([*range(n)],)"
    )
    in_prelude = load(f"{options}, prelude={WORDS!r}", KNOWN, **{"given/words.txt": "ant cat"})
    bundle, first = (
        (known(), "from tools import holds") if home == "given" else (in_prelude, "pass")
    )
    result = graded(first + SEARCHING, bundle)
    assert growth(result) == ("inefficient", "n^2")
    (spot,) = result.growth.hot_spots
    assert (spot.line, spot.cause) == (5, "rescanning")
    assert spot.advice.startswith("`holds()` takes longer")
    once = KNOWN.replace("return len", "return holds(words, -1) + len")
    assert growth(graded(first + once, bundle)) == ("efficient", "n")


def test_given_code_may_make_a_forbidden_call_but_a_copy_of_it_may_not():
    using = KNOWN.replace("set(words)", "set(Box(words[:2]).items + words)")
    assert graded("from tools import Box" + using, known()).verdict == "efficient"
    result = graded(WORDS + using, known())
    assert (result.verdict, result.lines) == ("rejected", (9,))


@pytest.mark.parametrize(
    "reading",
    [
        "open('given/words.txt', 'rb').read().decode()",
        "open(os.path.join(os.path.dirname(os.path.abspath(__file__)), 'words.txt')).read()",
        "pathlib.Path('./words.txt').read_text()",
        "os.path.isfile('words.txt') and io.open('words.txt', encoding='ascii').read()",
    ],
)
def test_a_data_file_by_any_usual_road(reading):
    source = "import io, os, pathlib" + KNOWN.replace('open("words.txt").read()', f"({reading})")
    assert graded(source, known()).verdict == "efficient"


@pytest.mark.parametrize(
    "attempt",
    [
        "import solution",
        "import assignment",
        "import tracegrade.nodes",
        "open('solution.py')",
        "open('given/../notes.txt')",
        "open('words.txt', 'a')",
        "open('words.txt', 'r+')",
    ],
)
def test_nothing_else_of_the_bundle_is_there(attempt):
    result = graded(f"def count_new(words):\n    {attempt}", known())
    assert (result.verdict, result.lines) == ("rejected", (2,))


def test_a_given_module_is_fresh_for_each_test():
    bundle = load(
        'function="f", tests=[(1,), (1,), (2,)]',
        "import log\ndef f(x):\n    log.seen.append(x)\n    return log.seen",
        **{"given/log.py": "seen = []"},
    )
    assert [case.expected for case in bundle.tests] == [("list", 1), ("list", 1), ("list", 2)]


MAIN = "from {} import count\ndef count_new(words):\n    return count(words)\n"
HELPER = "import tools" + SEARCHING.replace("count_new", "count").replace("holds", "tools.holds")


@pytest.mark.parametrize(
    ("module", "path"),
    [("helper", "helper.py"), (".helper", "helper.py"), ("queue", "queue.py"), ("a.b", "a/b.py")],
)
def test_a_hot_line_in_a_neighbour_names_its_file(module, path):
    files = {"main.py": MAIN.format(module), path: HELPER, "tools.py": "def holds(*_): return 1"}
    result = graded(zipped({f"hw/{name}": data for name, data in files.items()}), known())
    assert growth(result) == ("inefficient", "n^2")
    assert [(e.where, e.text.strip()) for e in result.excerpts] == [
        (f"{path}, line 5", "if not tools.holds(seen, word):")
    ]


@pytest.mark.parametrize(
    ("helper", "verdict", "message"),
    [
        (
            "\ndef count(words):\n    return words[9]",
            "incorrect",
            "IndexError on helper.py, line 3",
        ),
        ("\ndef count(words)\n    pass", "rejected", "Syntax error on helper.py, line 2"),
        ("import numpy", "rejected", "needs the package `numpy` on helper.py, line 1"),
        ("def count(words): return sorted(words)", "rejected", "`sorted` on helper.py, line 1"),
    ],
)
def test_a_fault_in_a_neighbour_names_its_file(helper, verdict, message):
    result = graded(zipped({"main.py": MAIN.format("helper"), "helper.py": helper}), known())
    assert message in result.message
    assert result.verdict == verdict


def test_a_broken_neighbour_that_is_not_needed_costs_only_a_note():
    result = graded(zipped({"main.py": "import demo" + KNOWN, "demo.py": "print 1"}), known())
    assert result.verdict == "efficient"
    assert any("syntax error on demo.py, line 1" in note for note in result.notes)


def test_on_disk_a_file_has_its_helpers_but_no_other_solution(tmp_path):
    bundle = load_bundle(write(tmp_path / "bundle", KNOWN_FILES))
    helper = KNOWN.replace("count_new", "count")
    copying = "from {} import count_new as other\ndef count_new(words): return other(words)"
    others = {"ada.py": MAIN.format("helper"), "helper.py": helper, "ben.py": copying.format("ada")}
    write(tmp_path / "class", others)
    write(tmp_path / "bundle", {"cai.py": copying.format("solution")})
    files = [tmp_path / name for name in ("class/ada.py", "class/ben.py", "bundle/cai.py")]
    verdicts = [result.verdict for result in grade_files(files, bundle, jobs=1)]
    assert verdicts == ["efficient", "rejected", "rejected"]


@pytest.mark.parametrize(
    "broken", ["def triangle(n)\n    return 1\n", "def triangle(n):\n    f(\n"]
)
def test_a_syntax_error_in_one_part_of_a_homework_does_not_hurt_another(broken):
    whole = grade(FORMULA + SORTING, homework()).parts[0]
    anagram, triangle = grade(broken + SORTING, homework()).parts
    assert (anagram.verdict, anagram.strategies) == (whole.verdict, whole.strategies)
    assert triangle.verdict == "rejected"
    assert triangle.message.startswith("Syntax error on line")
