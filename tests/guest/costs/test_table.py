import heapq

import pytest

from tests.guest.costs import cases
from tests.guest.costs.cases import IMPORTS, counted, measure
from tracegrade.model.call_names import BIG_NUMBERS, IN_ORDER

SIZES = (64, 1024)


def charges(body, n=100, **options):
    (found,) = measure(f"{IMPORTS}, json\ndef f(n):\n    {body}\n", [n], **options)
    assert found.outcome.failure is None
    return found.charges


@pytest.mark.parametrize("statement", cases.CONSTANT + cases.AMORTISED)
def test_constant(statement):
    small, large = counted(statement, SIZES)
    assert small == large < 20


@pytest.mark.parametrize("statement", cases.LOGARITHMIC)
def test_logarithmic(statement):
    small, large = counted(statement, SIZES)
    assert large - small == 4


@pytest.mark.parametrize("statement", cases.LINEAR)
def test_linear(statement):
    small, large = counted(statement, SIZES)
    assert 12 < large / small < 19


@pytest.mark.parametrize("statement", cases.LINEARITHMIC)
def test_linearithmic(statement):
    small, large = counted(statement, SIZES)
    assert 20 < large / small < 28


@pytest.mark.parametrize("statement", cases.QUADRATIC)
def test_quadratic(statement):
    small, large = counted(statement, (64, 256))
    assert 12 < large / small < 17


def test_a_search_costs_as_far_as_it_went():
    assert counted("n // 4 in xs", [400, 800]) == [102, 202]


def test_a_search_that_raises_is_charged():
    body = "try: list(range(n)).index(-1)\n    except: pass"
    assert [c.work for c in charges(body) if c.operation == "list.index"] == [101]


def test_the_digits_of_a_counter_are_free():
    assert counted("text += str(n); int(str(n))", [10, 100_000]) == [4, 4]


def test_gcd_costs_euclids_steps():
    easy, hard = (counted(f"math.gcd({pair})", [1])[0] for pair in ("10946, 10945", "10946, 6765"))
    assert easy < 6 and hard > 18


def test_a_cache_spares_work_within_a_size_but_not_between_sizes():
    source = (
        "import functools\n@functools.cache\n"
        "def f(n):\n    return n if n < 2 else f(n - 1) + f(n - 2)\n"
    )
    assert [m.work for m in measure(source, [10, 20, 30])] == [11, 21, 31]


def test_globals_and_defaults_do_not_carry_over():
    source = (
        "seen = []\ndef f(n, more=[]):\n    seen.append(n); more.append(n)\n    return seen + more"
    )
    assert [m.outcome.value for m in measure(source, [1, 2])] == [("list", 1, 1), ("list", 2, 2)]


@pytest.mark.parametrize(
    ("body", "unseen"),
    [
        ("eval('1')", True),
        ("exec('pass')", True),
        ("json.dumps(list(range(n)))", True),
        ("json.dumps([list(range(n))])", True),
        ("json.dumps([n])", False),
        ("sum([collections.Counter([1])] * n, collections.Counter())", True),
        (r"re.search(r'(.).*\1', 'a' * n)", True),
        (r"re.match(r'(a+)+b', 'c' * n)", True),
        (r"re.findall(r'(.)\1*', 'a' * n)", False),
        (r"re.split(r'[,;]\s*', 'a' * n)", False),
    ],
)
def test_unseen_work(body, unseen):
    assert any(charge.unseen for charge in charges(body)) == unseen


@pytest.mark.parametrize(
    ("body", "in_order"),
    [
        ("sorted(list(range(n)))", True),
        ("list(range(n, 0, -1)).sort()", True),
        ("sorted([*range(n), *range(n)])", True),
        ("sorted([x // 3 for x in range(-n, n)], key=abs, reverse=True)", True),
        ("sorted(dict.fromkeys(range(n)))", True),
        ("sorted([x * 37 % n for x in range(n)])", False),
        ("sorted(list(range(n)), key=lambda x: x * 37 % n)", False),
    ],
)
def test_a_sort_of_ordered_items_is_remarked(body, in_order):
    assert (IN_ORDER in {charge.operation for charge in charges(body)}) == in_order


@pytest.mark.parametrize(("n", "big"), [(100, False), (1000, True)])
def test_only_big_numbers_are_charged(n, big):
    assert (BIG_NUMBERS in {c.operation for c in charges("x = 2**n; x + x", n)}) == big


SPY = """
import bisect, collections, itertools, math, re
calls = []
class Spy:
    def __index__(self): calls.append("index"); return 1
    def __len__(self): calls.append("len"); return 1
    def __bool__(self): calls.append("bool"); return True
    def __eq__(self, other): calls.append("eq"); return False
    def __lt__(self, other): calls.append("lt"); return False
    def __gt__(self, other): calls.append("gt"); return False
    def __hash__(self): calls.append("hash"); return 1
    def __abs__(self): calls.append("abs"); return 1
    def __add__(self, other): calls.append("add"); return 1
    def __contains__(self, item): calls.append("contains"); return True
    def __iter__(self): calls.append("iter"); return iter("ab")
    def __next__(self): calls.append("next"); raise StopIteration
def f(n):
    xs, text, spy = list(range(n)), "a" * n, Spy()
    try:
        {}
    except Exception as error:
        calls.append(repr(error))
    return " ".join(calls)
"""


@pytest.mark.parametrize(
    "statement",
    [
        *("xs[spy:]", "del xs[spy]", "del xs[spy:]", "xs[spy:] = spy", "xs.pop(spy)", "xs * spy"),
        *("xs.insert(spy, 0)", "xs.index(5, spy)", "text.find('a', spy)", "text.ljust(spy)"),
        *("text.count('a', spy)", "text.startswith('b', spy)", "''.join(spy)", "0 in spy"),
        *("spy in xs", "[spy] * n == [Spy()] * n", "sorted([spy] * n)", "list(spy)", "any(spy)"),
        *("collections.deque(xs).rotate(spy)", "collections.deque([0, spy]).remove(spy)"),
        *("collections.Counter(xs).most_common(spy)", "bisect.insort([spy] * n, Spy())"),
        *("math.comb(n, spy)", "math.gcd(n, spy)", "math.factorial(spy)", "pow(2, spy, 5)"),
        *("list(zip(*[spy] * 3))", "list(filter(None, spy))", "itertools.islice(xs, spy, None)"),
        *("re.compile('a').match(text, spy)", "re.search('a', string=spy)", "set().issubset(spy)"),
        *("xs.index()", "sorted()", "sum()", "filter(None, 5)", "zip(*[5] * 3)", "xs[::0]"),
        *("del xs[::0]", "''.join()", "sum(5, [])", "max([])", "re.sub('a')", "math.gcd('a')"),
    ],
)
def test_a_rule_neither_runs_the_programs_code_nor_changes_its_errors(statement):
    source = SPY.format(statement)
    plain = {}
    exec(source, plain)
    (found,) = measure(source, [50])
    assert found.outcome.value == plain["f"](50)


@pytest.mark.parametrize("name", [name for name in vars(heapq) if name.startswith("heap")])
def test_every_heap_function_of_this_python_has_a_cost(name):
    item = "" if name.startswith(("heapify", "heappop")) else ", 0"
    small, large = counted(f"heapq.{name}(xs{item})", SIZES)
    assert large - small == (SIZES[1] - SIZES[0] if name.startswith("heapify") else 4)
