from dataclasses import replace
from pathlib import Path

import pytest

from tracegrade import load_bundle
from tracegrade.model.result import Memory
from tracegrade.teaching.inbox import Examiner, Group
from tracegrade.teaching.inbox.descriptions import IDEAS, Outline, describe, identify
from tracegrade.teaching.inbox.idioms import idioms_of
from tracegrade.teaching.learn.first_feedback import first_feedback

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
BODIES = {
    "tally": "d = {}\nfor c in s: d[c] = d.get(c, 0) + 1\nfor c in t: d[c] = d.get(c, 0) - 1\n"
    "return not any(d.values())",
    "count": "return all(s.count(x) == t.count(x) for x in s + t)",
    "search": "used = []\nfor i in range(len(s)):\n  if i not in used: used.append(i)\n"
    "return all(s.count(x) == t.count(x) for x in set(s + t))",
}
IDIOMS = {
    "while a < b:\n  if f(a, b): a += 1\n  else: b = b - 1": {"two pointers"},
    "while a < b:\n  m = (a + b) // 2\n  if f(m): a = m + 1\n  else: b = m": {"binary search"},
    "while a < b:\n  a += 1": set(),
    "for i in r: t[i] = t[i - 1] + t[i - 2]": {"table"},
    "for i in r: t[i], t[i - 1] = t[i - 1], t[i]": set(),
    "for x in r: t[x] += 1": {"tally"},
    "for i in r: a, b = b, a + b": {"rolling"},
    "for i in r:\n  c = a + b\n  a = b\n  b = c": {"rolling"},
    "for x in r:\n  if x > top: top = x": {"best so far", "picking"},
    "while q: q.append(q.pop(0))": {"queue"},
    "while q: q.append(q.pop())": {"stack"},
    "while q: out.append(q.pop())": set(),
    "while n: n = n.next": {"descent"},
    "@cache\ndef f(n): return f(n - 1)": {"memo"},
    "def f(n):\n  m[n] = f(n - 1)\n  return m[n]": {"memo"},
    "def f(n): return f(n - 1) + f(n - 2)": set(),
    "def f(xs): return g(f(xs[:m]), f(xs[m:]))": {"parts"},
}


@pytest.fixture(scope="module")
def bundle():
    return replace(load_bundle(ANAGRAM), specs=())


@pytest.fixture(scope="module")
def programs(bundle):
    examiner = Examiner(bundle)
    sources = {k: f"def is_anagram(s, t):\n{v}".replace("\n", "\n  ") for k, v in BODIES.items()}
    return {name: examiner.examine(source.encode(), name) for name, source in sources.items()}


def feedback(bundle, *programs):
    return first_feedback(Group("any", programs), bundle)


def changed(program, **changes):
    return replace(program, result=replace(program.result, **changes))


def test_idioms_are_read_from_the_code_that_ran():
    assert {source: idioms_of(source, range(9)) for source in IDIOMS} == IDIOMS
    assert not idioms_of("x = 1\nfor x in r: t[x] += 1", {1})


def test_an_id_depends_on_its_own_group(programs):
    tally, count, search = (Outline([program]) for program in programs.values())
    assert identify([tally, count, search]) == ["counting", "repeated_search", "searching_a_list"]
    assert identify([search, tally]) == ["searching_a_list", "counting"]
    assert describe(tally).startswith("keeps a count for each different item")
    assert all(idea.name.isidentifier() for idea in IDEAS)


def test_a_clash_is_settled_by_a_difference_and_only_then_by_a_number(programs):
    count = programs["count"]
    cubic = changed(count, growth=replace(count.result.growth, growth_class="n^3"))
    assert identify([Outline([count, count]), Outline([cubic]), Outline([count])]) == [
        "repeated_search",
        "repeated_search_in_cubic_time",
        "repeated_search_2",
    ]


def test_a_slow_group_is_told_what_it_does_what_that_costs_and_what_to_try(bundle, programs):
    text = feedback(bundle, programs["search"])
    assert text.startswith("Your program keeps searching a list")
    assert "grows like n^2" in text
    assert "What kind of container" in text
    assert "container" not in feedback(replace(bundle, forbidden=("set",)), programs["search"])


def test_feedback_needs_more_than_the_majority_that_a_name_needs(bundle, programs):
    search, count = programs["search"], programs["count"]
    cubic = changed(count, growth=replace(count.result.growth, growth_class="n^3"))
    assert identify([Outline([search, search, cubic])]) == ["searching_a_list"]
    text = feedback(bundle, search, search, cubic)
    assert "list" not in text
    assert "n^" not in text


def test_feedback_follows_the_verdict(bundle, programs):
    tally = programs["tally"]
    assert feedback(bundle, tally).endswith("which is fast enough here.")
    memory = Memory(memory_class="n", reference_class="1", worse=True)
    wasteful = feedback(bundle, changed(tally, verdict="inefficient", memory=memory))
    assert "Its memory grows faster" in wasteful
    assert "its work" not in wasteful
    unmeasured = changed(tally, verdict="unknown", growth=None)
    assert "does not measure" in feedback(replace(bundle, worst_cases=()), unmeasured)
