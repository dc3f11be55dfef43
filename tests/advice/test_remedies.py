"""One operation or loop gets different advice, by what the program does with its data."""

import pytest

from tests.advice.advising import looping, remedies

INDEXES = "for j in range(i)"
CASES = [
    # Searching
    ("list", "set once", looping("if x + 1 in xs: pass")),
    ("list", "set beside", looping("if x not in s: s.append(x)", before="s = []")),
    ("list", "set beside", looping("if s.count(x) == 0: s.append(x)", before="s = []")),
    ("list", "set of tuples", looping("if [x] not in s: s.append([x])", before="s = []")),
    ("list", "set for stretch", looping("if x in xs[:i]: pass")),
    ("list", "tally kept up", looping("if -1 not in s: s.pop()", before="s = xs[:]")),
    ("list", "different values", looping("if -1 in x: pass", before="xs = [xs, xs[1:]] * len(xs)")),
    ("text", "equal pieces", looping("if xs[i : i + 9] in xs[i + 1 :]: pass")),
    ("text", "text search", looping("if x + 'z' in xs: pass", before="xs = xs.lower()")),
    ("list", "positions", looping("if xs.index(x) < 0: pass")),
    # The ends of a list
    ("list", "deque", looping("q.append(q.pop(0))", before="q = xs[:]")),
    ("list", "read by index", looping("q.append(q.pop(0) + q[i // 2])", before="q = xs + [0]")),
    ("list", "append and turn", looping("s.insert(0, x)", before="s = []")),
    ("list", "build at the end", looping("s.insert(i // 2, x)", before="s = []")),
    ("list", "move once", looping("s = s[1:] + s[:1]", before="s = xs")),
    # Sorting, totals and extremes
    ("sort", "hoist", looping("if sorted(xs)[i] < 0: pass")),
    ("sort", "sort at the end", looping("s.append(x)", "s.sort(key=hash)", before="s = []")),
    ("sort", "heap", looping("s.sort(key=hash)", "s.append(-s.pop())", before="s = xs[:]")),
    ("sort", "faster sort", looping("s.remove(max(s))", before="s = xs[:]")),
    ("list", "no order", looping("s.remove(max(s))", before="s = xs[:]")),
    ("list", "hoist", looping("if x > max(xs): pass")),
    ("list", "running total", looping("xs[i] = sum(xs) % 9")),
    ("list", "running best", looping("s.append(x)", "if max(s) < 0: pass", before="s = []")),
    ("list", "slide", looping("if max(xs[i : i + len(xs) // 2]) < 0: pass")),
    (
        "list",
        "running value",
        looping(
            "s.append(x)",
            "if max(s) < 0: pass",
            before="from collections import deque; s = deque(maxlen=len(xs) // 2)",
        ),
    ),
    ("list", "change and undo", looping("s = xs.copy()", "s[i] = 0", "s.append(0)", "xs[i] = 1")),
    ("list", "ends without order", "def f(xs): return sorted(xs)[-1]"),
    (
        "sort",
        "every partner",
        looping("s.remove(min(s, key=lambda y: y % (x + 1)))", before="s = xs[:]"),
    ),
    ("list", "search directly", looping("if x not in list(d): d[x] = 1", before="d = {}")),
    # Inner loops
    ("list", "look up", looping(f"{INDEXES}:", " if xs[j] == x: break")),
    ("list", "tally for loop", looping("c = 0", "for y in xs:", " if y == x: c += 1")),
    ("list", "total again", looping("t = 0", f"{INDEXES}: t += xs[j]")),
    (
        "list",
        "keep the stretch",
        looping("s = set()", "for y in xs[i:]:", " if y in s: break", " s.add(y)"),
    ),
    ("list", "every partner", looping(f"{INDEXES}: b = max(b, x - xs[j])", before="b = 0")),
    ("list", "in one go", looping("for _ in range(i): x = (x + 1) % 26")),
    ("list", "mark once", looping(f"{INDEXES}: s[j] = True", before="s = xs[:]")),
    ("sort", "use order", looping("c = len([y for y in xs if y < x])")),
    (
        "sort",
        "faster sort",
        looping(f"{INDEXES}:", " if xs[j] > xs[i]: xs[i], xs[j] = xs[j], xs[i]"),
    ),
    ("sort", "best in order", looping("xs[i] = max((y for y in xs if y < x), default=0)")),
    ("list", "moving target", looping(f"{INDEXES}:", " if xs[j] + x == -i: break")),
    ("list", "narrow the range", looping(f"{INDEXES}:", " if i - j == 2: xs[j] += x")),
    ("sort", "hoist", looping("bisect(sorted(xs), x)", before="from bisect import bisect")),
    ("formula", "calculate", looping("pass", over="for i in range(xs)")),
]


@pytest.mark.parametrize(("problem", "remedy", "source"), CASES, ids=[c[1] for c in CASES])
def test_the_first_remedy(problem, remedy, source):
    assert remedies(problem, source)[0] == remedy
