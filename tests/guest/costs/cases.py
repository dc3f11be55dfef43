"""Statements, by how their cost grows with n. The tests count them and a benchmark times them."""

from tracegrade.model.protocol import Request, encode_request
from tracegrade.model.shapes import Shape
from tracegrade.model.values import snapshot
from tracegrade.model.wire import encode
from tracegrade.sandbox.host.replies import read_reply
from tracegrade.sandbox.host.runner import default_sandbox

IMPORTS = "import bisect, collections, copy, functools, heapq, itertools, math, operator, re"
VALUES = {
    "xs": "list(range(n))",
    "ys": "list(range(n))",
    "mixed": "[i * 7919 % n for i in range(n)]",
    "frozen": "tuple(range(n))",
    "text": "'a' * n",
    "twin": "'a' * (n - 1) + 'a'",
    "words": "['word'] * n",
    "rows": "[[0] * int(n**0.5) for _ in range(int(n**0.5))]",
    "members": "set(range(n))",
    "table": "dict.fromkeys(range(n), 0)",
    "queue": "collections.deque(range(n))",
    "tally": "collections.Counter(range(n))",
    "word": "re.compile('a')",
}

CONSTANT = (
    # Early exits
    *("0 in xs", "0 in frozen", "0 in queue", "0 in table.values()", "'a' in text"),
    *("xs.index(0)", "xs.index(n - 1, n - 2)", "text.find('a')", "text.find('b', 0, 5)"),
    *("text.rfind('a')", "text.count('a', 0, 5)", "text.startswith('a')", "text.strip()"),
    *("any(xs)", "all(xs)", "any(members)", "any(map(bool, xs))", "any(x for x in xs)"),
    *("xs == mixed", "xs < mixed", "xs == frozen", "next(filter(None, xs))", "next(iter(table))"),
    *("word.match(text, n // 2)", "word.search(text)", "re.match('b', text)", "queue.remove(0)"),
    # Nothing moves, or is copied
    *("xs.pop()", "xs.pop(-2)", "del xs[-1]", "xs[:3]", "xs[-3:]", "text[:]", "str(text)"),
    *("xs[1:3] = 5, 6", "queue.popleft()", "queue.appendleft(0)", "queue.rotate(2)", "len(xs)"),
    *("reversed(xs)", "zip(xs, ys)", "itertools.chain(xs, ys)", "itertools.groupby(xs)"),
    *("range(n)[1:]", "list(itertools.islice(xs, 3))", "max(n, 1)", "divmod(n, 3)"),
    *("tuple(frozen)", "text + ''", "text * 1", "''.join([text])", "copy.copy(frozen)"),
    *("text.ljust(3)", "text == text", "text.isdigit()", "members.isdisjoint(xs)"),
    # Hashing
    *("-1 in members", "-1 in table", "-1 in table.keys()", "-1 in range(n)", "del table[0]"),
    *("members.discard(0)", "table.pop(0)", "members & {1}", "{1} - members", "members -= {1}"),
    *("members |= {1}", "{1}.difference(members)", "{1}.intersection(members)", "{1} <= members"),
    *("{1}.issubset(members)", "{-1}.isdisjoint(members)", "tally.update([1])"),
)
AMORTISED = ("xs.append(0)", "xs += [0]", "xs.extend([0])", "text += 'b'", "text = text + 'b'")
LOGARITHMIC = (
    *("bisect.bisect(xs, 5)", "heapq.heappop(xs)", "heapq.heapreplace(xs, n)", "bin(n)"),
    *("pow(3, n, 1009)", "bisect.insort(xs, n)"),
)
LINEAR = (
    *("-1 in xs", "-1 not in frozen", "-1 in queue", "1 in table.values()", "'b' in text"),
    *("-1 in iter(xs)", "xs.count(0)", "xs.index(n - 1)", "xs.remove(0)", "xs.remove(n - 1)"),
    *("xs.pop(0)", "xs.insert(0, 0)", "del xs[0]", "del xs[:1]", "xs[:1] = []", "xs.reverse()"),
    *("xs[1:]", "xs[::-1]", "text[1:]", "xs + [0]", "xs = xs + [0]", "frozen += (0,)", "[0] * n"),
    *("'b' + text", "f'b{text}'", "'b%s' % text", "'b{}'.format(text)", "str(words)", "xs.copy()"),
    *("xs == ys", "xs <= ys", "text == twin", "first, *rest = xs", "[*xs]", "{**table}"),
    *("list(xs)", "set(xs)", "dict(table)", "list(table.items())", "list(reversed(xs))"),
    *("max(xs)", "min(xs, key=abs)", "max(table, key=table.get)", "sum(xs)", "sum(range(n))"),
    *("all(words)", "max(*xs)", "list(map(abs, xs))", "list(filter(None, [0] * n))"),
    *("text.count('a')", "text.replace('a', '', 1)", "text.split()", "text.upper()"),
    *("''.join(words)", "text.find('b')", "word.findall(text)", "re.sub('a', 'b', text)"),
    *("members | {1}", "members - {1}", "members.union([1])", "members == set(xs)"),
    *("collections.Counter(xs)", "tally.most_common(1)", "collections.deque(xs)", "tally - tally"),
    *("tally += collections.Counter([1])", "text.isalpha()", "text.ljust(2 * n)", "tuple(xs)"),
    *("heapq.heapify(mixed)", "heapq.nsmallest(3, mixed)", "bisect.insort(xs, -1)"),
    *("list(itertools.accumulate(xs))", "list(itertools.groupby(text))", "copy.deepcopy(rows)"),
    *("list(itertools.islice(xs, n - 1, None))", "functools.reduce(operator.xor, xs)"),
    *("list(zip(*rows))", "list(itertools.chain.from_iterable(rows))", "max(map(max, rows))"),
)
LINEARITHMIC = (
    *("sorted(mixed)", "mixed.sort()", "sorted(mixed, key=abs)", "sorted(iter(mixed))"),
    *("heapq.nlargest(n // 2, mixed)", "tally.update(mixed[::3]); tally.most_common()"),
)
QUADRATIC = (
    *("sum(([x] for x in xs), [])", "sorted(xs, key=xs.index)", "max(xs, key=xs.count)"),
    *("list(map(xs.count, xs))", "functools.reduce(operator.add, [[0]] * n)"),
    *("list(filter(xs.__contains__, xs))", "list(itertools.combinations(xs, 2))"),
)
BY_DEGREE = {0: CONSTANT + AMORTISED + LOGARITHMIC, 1: LINEAR + LINEARITHMIC, 2: QUADRATIC}


def setup(statement):
    """One line that binds the values which the statement names."""
    names = compile(statement, "", "exec").co_names
    return "; ".join(["pass", *(f"{name} = {VALUES[name]}" for name in VALUES if name in names)])


def measure(source, sizes, **options):
    """The measurements of the program's `f(n)`."""
    ladder = tuple((n, encode(snapshot((n,)))) for n in sizes)
    request = Request(source, Shape("f"), ladder=ladder, ladder_fuel=10**7, **options)
    return read_reply(default_sandbox().run(encode_request(request)), request).measurements


def counted(statement, sizes):
    """The statement's work at each size, and never less than 1."""
    source = f"{IMPORTS}\ndef f(n):\n    {setup(statement)}\n    {statement}\n"
    found = measure(source, sizes)
    assert [m.outcome.failure for m in found] == [None] * len(sizes)
    assert not any(charge.unseen for m in found for charge in m.charges)
    return [max(1, sum(c.work for c in m.charges if c.line == 4)) for m in found]
