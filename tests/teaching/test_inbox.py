from dataclasses import replace
from pathlib import Path

import pytest

from tracegrade import load_bundle
from tracegrade.teaching.inbox import Examiner, group_unmatched

ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
BODIES = {
    "remove-a": "r = list(t)\nfor c in s:\n  if c not in r: return False\n"
    "  r.remove(c)\nreturn not r",
    "remove-b": "left = [x for x in t]\nfor i in range(len(s)):\n  if s[i] in left:\n"
    "    left.remove(s[i])\n  else:\n    return False\nreturn len(left) == 0",
    "remove-c": "q = list(t)\nfor z in s:\n  if z not in q: return False\n"
    "  q.remove(z)\nreturn not q",
    "count-a": "for c in s + t:\n  if s.count(c) != t.count(c): return False\nreturn True",
    "count-b": "return all(s.count(x) == t.count(x) for x in s + t)",
    # Nearly the text of count-b, but linear.
    "alphabet": "return all(s.count(x) == t.count(x) for x in set(s + t))",
    "wrong": "return True",
}
SOURCES = {
    name: "def is_anagram(s, t):\n  " + body.replace("\n", "\n  ") for name, body in BODIES.items()
}


@pytest.fixture(scope="module")
def bundle():
    return load_bundle(ANAGRAM)


def examine(bundle, sources=SOURCES):
    examiner = Examiner(bundle)
    return [examiner.examine(source.encode(), name) for name, source in sources.items()]


def names(groups):
    return [sorted(program.result.file for program in group.programs) for group in groups]


@pytest.mark.parametrize("changes", [{}, {"inputs": ()}], ids=["inputs", "only tests"])
def test_groups_follow_behaviour_and_not_text_largest_first(bundle, changes):
    programs = examine(replace(bundle, specs=(), **changes))
    groups = group_unmatched(programs)
    assert names(groups) == [
        ["remove-a", "remove-b", "remove-c"],
        ["count-a", "count-b"],
        ["alphabet"],
    ]
    assert groups[0].representative.result.file == "remove-a"
    assert "list.remove repeatedly" in groups[0].calls
    assert [group.growth_class for group in groups] == ["n^2", "n^2", "n"]
    assert group_unmatched(reversed(programs)) == groups


def test_a_spec_takes_its_programs_out_of_the_inbox(bundle):
    specs = tuple(spec for spec in bundle.specs if spec.name == "removing")
    groups = group_unmatched(examine(replace(bundle, specs=specs)))
    assert names(groups) == [["count-a", "count-b"], ["alphabet"]]


def test_the_listing_leaves_out_what_is_around_the_function(bundle):
    source = f"print('menu')\n\n{SOURCES['count-a']}\n\nprint('bye')\n"
    (program,) = examine(replace(bundle, specs=()), {"a": source})
    assert program.listing == list(enumerate(SOURCES["count-a"].split("\n"), 3))


def test_a_strategy_is_one_group_in_either_direction(bundle):
    def sorting(step):
        helper = "def order(w):\n  w, out = list(w), []\n" + step + "\n  return out or w\n"
        return helper + "def is_anagram(s, t):\n  return order(s) == order(t)\n"

    selecting = "  while w:\n    out.append({0}(w))\n    w.remove({0}(w))"
    swapping = (
        "  for _ in w:\n    for i in range(len(w) - 1):\n"
        "      if w[i] {} w[i + 1]: w[i], w[i + 1] = w[i + 1], w[i]"
    )
    sources = {f"select-{pick}": sorting(selecting.format(pick)) for pick in ("max", "min")}
    sources |= {f"swap{sign}": sorting(swapping.format(sign)) for sign in "<>"}
    groups = group_unmatched(examine(replace(bundle, specs=()), sources))
    assert names(groups) == [["select-max", "select-min"], ["swap<", "swap>"]]


def test_naming_a_group_leaves_the_others_their_ids(bundle):
    specs = tuple(spec for spec in bundle.specs if spec.name == "removing")
    before = group_unmatched(examine(replace(bundle, specs=())))
    after = group_unmatched(examine(replace(bundle, specs=specs)))
    assert before[1].id.startswith(f"{before[0].id}_")
    assert [group.id for group in after] == [group.id for group in before[1:]]
