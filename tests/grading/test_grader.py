"""Answers, forbidden calls and the verdict table, through the public API."""

import json
from functools import cache

import pytest

from tracegrade import BundleError, Result, RunnerError, Sandbox, grade, grade_files, load_bundle

ASSIGNMENT = """\
from tracegrade import Assignment, keys
def reference(xs):
    return list(dict.fromkeys(xs))
assignment = Assignment(
    function="unique",
    reference=reference,
    tests=[([],), ([31, 31, 47],), ([59, 26, 59],)],
    inputs=[([41, 17, 93, 17, 58, 26],)],
    {}
)
"""
GROWTH = "worst_case=lambda n, rng: (rng.sample(range(100, 100 + 10 * n), n),),"
SPECS = """\
from tracegrade import cover_call, efficient, inefficient, observe
@inefficient("Use a set.", growth="n^2")
def growing(xs):
    for i in range(1, 4):
        observe(xs[:i])
@efficient("Well done.")
def remembering(xs):
    seen = set()
    for x in xs:
        seen.add(x)
        observe(seen)
    cover_call("==")
"""

SCANNING = """\
def unique(xs):
    kept = []
    for x in xs:
        if x not in kept:
            kept.append(x)
    return kept
"""
WITH_SET = """\
def unique(xs):
    kept, seen = [], set()
    for x in xs:
        if x not in seen:
            kept.append(x)
        seen.add(x)
    return kept
"""
BY_DICT = "def unique(xs):\n    return [*{x: 0 for x in xs}]\n"
BY_INDEX = "def unique(xs):\n    return sorted(set(xs), key=xs.index)\n"


@pytest.fixture(scope="module")
def bundle(tmp_path_factory):
    @cache
    def bundle(options="", specs=""):
        folder = tmp_path_factory.mktemp("bundle")
        (folder / "assignment.py").write_text(ASSIGNMENT.format(options))
        if specs:
            (folder / "specs").mkdir()
            (folder / "specs" / "all.py").write_text(specs)
        return load_bundle(folder)

    return bundle


def summary(result):
    return result.verdict, [strategy.name for strategy in result.strategies], result.needs_review


def test_an_efficient_spec_that_matches_fully(bundle):
    assert summary(grade(WITH_SET, bundle(GROWTH, SPECS))) == ("efficient", ["remembering"], False)


def test_an_inefficient_spec_points_at_the_students_lines(bundle):
    result = grade(SCANNING, bundle(GROWTH, SPECS))
    assert summary(result) == ("inefficient", ["growing"], False)
    assert (result.strategies[0].lines, result.growth.hot_lines) == ((5,), (4,))
    assert [e.text.strip() for e in result.excerpts] == ["if x not in kept:", "kept.append(x)"]


def test_an_inefficient_match_is_dropped_when_growth_is_below_its_own(bundle):
    source = WITH_SET.replace("        seen.add", "            seen.add")
    assert summary(grade(source, bundle("", SPECS))) == ("inefficient", ["growing"], False)
    assert summary(grade(source, bundle(GROWTH, SPECS))) == ("efficient", [], True)


def test_an_efficient_match_does_not_outweigh_growth(bundle):
    slow = WITH_SET.replace(
        "        seen.add", "        len(xs) > 9 and xs.count(x)\n        seen.add"
    )
    assert grade(slow, bundle("", SPECS)).verdict == "efficient"
    assert grade(slow, bundle(GROWTH, SPECS)).verdict == "inefficient"


@pytest.mark.parametrize("specs", ["", SPECS])
def test_without_a_match_growth_decides(bundle, specs):
    assert summary(grade(BY_DICT, bundle(GROWTH, specs))) == ("efficient", [], True)
    assert summary(grade(BY_INDEX, bundle(GROWTH, specs))) == ("inefficient", [], True)


def test_without_specs_or_growth(bundle):
    result = grade(BY_DICT, bundle())
    assert (summary(result), result.growth) == (("unknown", [], True), None)


def test_a_wrong_answer_names_the_input_and_both_answers(bundle):
    result = grade("def unique(xs):\n    return xs\n", bundle())
    assert summary(result) == ("incorrect", [], False)
    assert "unique([31, 31, 47]) returned [31, 31, 47]" in result.message
    assert "[31, 47]." in result.message


def test_answers_to_traced_inputs_are_checked_too(bundle):
    result = grade(BY_DICT.replace("in xs", "in xs[:3]"), bundle())
    assert result.verdict == "incorrect"
    assert "[41, 17, 93, 17, 58, 26]" in result.message


def test_a_program_that_is_too_slow_for_a_traced_input_is_still_correct(bundle):
    slow = BY_DICT.replace("\n", "\n    for _ in range(2 ** len(xs)): pass\n", 1)
    long_input = "from tracegrade import *\n@inefficient('No.', inputs=[([*range(50, 90)],)])\n"
    result = grade(slow, bundle(GROWTH, long_input + "def other(xs): observe(xs[::-1])"))
    assert (result.verdict, result.growth.growth_class) == ("inefficient", "exponential")


def test_an_endless_loop_on_a_traced_input_is_not_excused(bundle):
    result = grade(
        BY_DICT.replace("\n", "\n    while xs[:2] == [41, 17]: pass\n", 1), bundle(GROWTH)
    )
    assert (result.verdict, result.lines) == ("incorrect", (2,))


def test_unless_gives_way_to_the_other_strategy(bundle):
    again = "@inefficient('Again.')\ndef again(xs):\n    observe(xs[:3])\n"
    assert summary(grade(SCANNING, bundle("", SPECS + again)))[1] == ["growing"]
    yielding = SPECS.replace('growth="n^2"', 'growth="n^2", unless=["again"]') + again
    assert summary(grade(SCANNING, bundle("", yielding)))[1] == ["again"]


def test_answers_at_large_sizes_are_checked_too(bundle):
    result = grade(BY_DICT.replace("in xs", "in xs[:20]"), bundle(GROWTH))
    assert result.verdict == "incorrect"
    assert "size 32" in result.message


def test_the_teachers_comparison(bundle):
    any_order = bundle("compare=keys.any_order,")
    backwards = "def unique(xs):\n    return sorted(set(xs), reverse=True)\n"
    assert grade(backwards, bundle()).verdict == "incorrect"
    assert grade(backwards, any_order).verdict == "unknown"
    for answer in ("7", "None", "range(10**12)", "[range(10**30)]"):
        assert grade(f"def unique(xs): return {answer}", any_order).verdict == "incorrect"


@pytest.mark.parametrize(
    "statement",
    [
        "sorted(xs)",
        "xs.sort()",
        "list.sort(xs)",
        "order = sorted; order(xs)",
        "getattr(xs, 'so' + 'rt')()",
        "list(map(sorted, [xs]))",
        "import functools; functools.partial(list.sort, xs)()",
        "import builtins; builtins.sorted(xs)",
        "type('Mine', (list,), {})().sort()",
        "eval('sorted(xs)')",
        "exec('try: sorted(xs)\\nexcept: pass')",
    ],
)
def test_a_forbidden_call_however_it_is_spelt(bundle, statement):
    source = BY_DICT.replace("\n", f"\n    {statement}\n", 1)
    result = grade(source, bundle("forbidden=['sorted', 'list.sort'],"))
    assert (result.verdict, result.lines) == ("rejected", (2,)), result.message
    assert "sort" in result.message


def test_the_programs_own_function_of_a_forbidden_name_is_allowed(bundle):
    source = "def sorted(xs): return xs  # not xs.sort()\n" + BY_DICT.replace(
        "in xs", "in sorted(xs)"
    )
    assert grade(source, bundle("forbidden=['sorted', 'list.sort'],")).verdict == "unknown"


def test_the_runner_is_told_no_answer_reference_or_spec(bundle):
    requests = []

    class Listening(Sandbox):
        def run(self, request):
            requests.append(request)
            return super().run(request)

    with Listening() as runner:
        assert grade(SCANNING, bundle(GROWTH, SPECS), runner).verdict == "inefficient"
    sent = b"".join(requests)
    assert b'"list",31,31,47' in sent
    assert [word for word in (b'"list",31,47', b"fromkeys", b"observe") if word in sent] == []


def test_a_fault_of_the_runner_is_never_a_verdict(bundle):
    class Broken:
        def run(self, request):
            raise RunnerError("down")

    with pytest.raises(RunnerError):
        grade(SCANNING, bundle(), Broken())


def test_the_same_file_gives_the_same_result_which_survives_json(bundle):
    result = grade(SCANNING, bundle(GROWTH, SPECS), file="ada.py")
    assert grade(SCANNING, bundle(GROWTH, SPECS), file="ada.py") == result
    assert Result.from_json(json.loads(json.dumps(result.to_json()))) == result


def test_a_missing_package_is_named_once(bundle):
    result = grade("import not_here\ndef unique(xs):\n    return not_here.unique(xs)\n", bundle())
    assert (result.verdict, result.lines, result.notes) == ("rejected", (1,), ())


def test_fields_of_a_later_release_are_ignored(bundle):
    result = grade(SCANNING, bundle(GROWTH, SPECS))
    later = json.loads(json.dumps(result.to_json()), object_hook=lambda part: {**part, "new": 1})
    assert Result.from_json(later) == result


def test_state_that_spoils_later_calls_earns_a_note(bundle):
    stale = SCANNING.replace("(xs):\n    kept = []", "(xs, kept=[]):")
    result = grade(stale, bundle())
    assert result.verdict == "unknown"
    (note,) = result.notes
    assert note.startswith("unique([59, 26, 59]) is right as the first call")
    assert grade("calls = []\n" + SCANNING, bundle()).notes == ()


@pytest.mark.parametrize("prelude", ["import not_here", "import networkx", "open('words.txt')"])
def test_a_failing_prelude_is_the_bundles_mistake(bundle, prelude):
    with pytest.raises(BundleError, match=r"assignment\.py:9: The prelude fails"):
        grade(BY_DICT, bundle(f"prelude={prelude!r},"))


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bundles_mistake_ends_a_batch(bundle, tmp_path, jobs):
    for name in "abc":
        (tmp_path / name).write_text(BY_DICT)
    with pytest.raises(BundleError, match="prelude"):
        next(grade_files(tmp_path, bundle("prelude='import not_here',"), jobs=jobs))


def test_paths_are_refused_with_the_fix(bundle, tmp_path):
    with pytest.raises(TypeError, match="grade_files"):
        grade(tmp_path, bundle())
    with pytest.raises(TypeError, match="load_bundle"):
        grade(BY_DICT, "assignments/anagram")


def test_a_program_cannot_put_the_blame_on_the_prelude(bundle):
    source = "import collections\ndel collections.OrderedDict\n" + BY_DICT
    result = grade(source, bundle("prelude='from collections import OrderedDict',"))
    assert (result.verdict, "standard library" in result.message) == ("rejected", True)


@pytest.mark.parametrize(
    "start", ["print('ready', build())", "def main(): build(); unique([])\nmain()"]
)
def test_a_table_that_is_filled_on_the_way_is_there(bundle, start):
    build = "TABLE = {}\ndef build():\n    TABLE['make'] = dict.fromkeys\n"
    source = f"{build}def unique(xs):\n    return list(TABLE['make'](xs))\n{start}\n"
    assert grade(source, bundle(GROWTH)).verdict == "efficient"


def test_printed_text_can_be_read_back_at_every_size(bundle):
    source = """\
import contextlib, io
def unique(xs):
    with contextlib.redirect_stdout(io.StringIO()) as text:
        print(*dict.fromkeys(xs))
    return [int(word) for word in text.getvalue().split()]
"""
    assert grade(source, bundle(GROWTH)).verdict == "efficient"


def test_a_programs_own_generator_is_seeded(bundle):
    source = "import random\ndef unique(xs):\n    return random.Random().random()\n"
    assert "0.8444218515250481" in grade(source, bundle()).message
