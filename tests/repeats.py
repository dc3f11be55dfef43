"""A small exercise with no specs and no inputs, and a class that solves it in several ways."""

from textwrap import indent

ASSIGNMENT = """\
from tracegrade import Assignment
assignment = Assignment(
    function="count_different",
    reference=lambda xs: len(set(xs)),
    tests=[([41, 17, 93, 17, 58, 41],), ([5],), ([],)],
    worst_case=lambda n, rng: (rng.sample(range(9 * n), n),),
)
"""
_BODIES = {
    "searching": [
        "seen = []\nfor x in xs:\n  if x not in seen:\n    seen.append(x)\nreturn len(seen)",
        "kept = []\nfor i in range(len(xs)):\n  if xs[i] in kept:\n    continue\n"
        "  kept.append(xs[i])\nreturn len(kept)",
        "out, n = [], 0\nfor v in xs:\n  if v not in out:\n    out += [v]\n    n += 1\nreturn n",
    ],
    "sorting": [
        "xs = sorted(xs)\nreturn sum(1 for i in range(len(xs)) if i == 0 or xs[i] != xs[i - 1])",
        "xs.sort()\nn = min(len(xs), 1)\nfor i in range(1, len(xs)):\n  if xs[i] != xs[i - 1]:\n"
        "    n += 1\nreturn n",
        "last, n = None, 0\nfor x in sorted(xs):\n  if x != last:\n    n += 1\n  last = x\n"
        "return n",
    ],
    "hashing": [
        "seen = set()\nfor x in xs:\n  seen.add(x)\nreturn len(seen)",
        "met = set()\nfor i in range(len(xs)):\n  met.add(xs[i])\nreturn len(met)",
        "met = set()\nfor x in xs:\n  if x not in met:\n    met.add(x)\nreturn len(met)",
    ],
    "recursing": [
        "if not xs:\n  return 0\nreturn 1 + count_different([x for x in xs if x != xs[0]])",
        "if len(xs) == 0:\n  return 0\nrest = [y for y in xs if y != xs[0]]\n"
        "return count_different(rest) + 1",
    ],
}
PROGRAMS = {
    name: [f"def count_different(xs):\n{indent(body, '  ')}\n" for body in bodies]
    for name, bodies in _BODIES.items()
}
WRONG = "def count_different(xs):\n  return len(xs)\n"


def bundle_files(*strategies, **others):
    """With the first two programs of each of these strategies as its examples."""
    found = {"assignment.py": ASSIGNMENT}
    for name in strategies:
        found[f"examples/{name}/feedback.md"] = f"About {name}."
        found |= {f"examples/{name}/{n}.py": text for n, text in enumerate(PROGRAMS[name][:2])}
    found |= others
    return {name: data.encode() if isinstance(data, str) else data for name, data in found.items()}


def class_files(*strategies):
    return {f"{name}{n}.py": text for name in strategies for n, text in enumerate(PROGRAMS[name])}
