"""What ordinary programs do with the standard library. It must read the same in every sandbox."""

import abc, array, ast, base64, bisect, calendar, cmath, collections, contextlib, copy, csv
import dataclasses, datetime, decimal, difflib, dis, doctest, enum, fractions, functools, gc
import graphlib, hashlib, heapq, inspect, io, itertools, json, logging, math, numbers, operator
import os, pathlib, pickle, platform, pprint, queue, random, re, secrets, signal, statistics, string
import struct, sys, textwrap, threading, time, timeit, traceback, tracemalloc, types, typing
import unicodedata, unittest, unittest.mock, uuid, warnings, weakref, zlib


def show(*values):
    send(ascii(values).encode() + b"\n")


sys.modules["__main__"].__dict__.update(globals())
sys.stdout = sys.stderr = printed = io.StringIO()


@dataclasses.dataclass(order=True, frozen=True, slots=True)
class Point:
    x: int
    y: "list[int]" = dataclasses.field(default_factory=list)


class Pair(typing.NamedTuple):
    left: int
    right: int = 2


class Colour(enum.Flag):
    RED = enum.auto()
    BLUE = enum.auto()


class Shape(abc.ABC, typing.Generic[typing.AnyStr]):
    @abc.abstractmethod
    def area(self): ...


class Square(Shape):
    def area(self):
        return super().area() or 4


@typing.runtime_checkable
class HasArea(typing.Protocol):
    def area(self): ...


show(Point(1), dataclasses.asdict(Point(1)), dataclasses.replace(Point(1), x=2) > Point(1))
show(Pair(1), collections.namedtuple("Card", "rank suit", defaults=["s"])(3)._asdict())
show(Colour.RED | Colour.BLUE, enum.Enum("Size", "S M").M, typing.get_type_hints(Point))
show(Square().area(), Shape.__subclasses__(), isinstance(Square(), HasArea), isinstance(1, numbers.Real))


@functools.cache
def fibonacci(n: int, *, start=1) -> int:
    """
    >>> fibonacci(10)
    55
    >>> 1 / 0
    Traceback (most recent call last):
    ZeroDivisionError: division by zero
    >>> "wrong"
    'right'
    """
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


@functools.singledispatch
def kind(value):
    return "thing"


@kind.register
def _(value: int):
    return "number"


def scopes(a, b=2):
    def inner():
        return a

    exec("c = a + b", globals(), found := dict(locals()))
    del scopes.__defaults__
    return sorted(locals()), sorted(vars()), eval("a + b"), found["c"], inner.__closure__[0].cell_contents


show(fibonacci(50), kind(1), kind(""), str(inspect.signature(fibonacci)), scopes(1))
show(list(map(eval, ["1", "math.pi"])), eval("len(x)", {"x": "ab"}), vars(types.SimpleNamespace(a=1)))
show(inspect.stack()[0].function, inspect.currentframe().f_globals is globals() is locals())
show([name for name, _ in inspect.getmembers(Square, inspect.isfunction)], inspect.getdoc(Point))
show([step.opname for step in dis.get_instructions(scopes)][-1], ast.literal_eval("[1, (2,)]"))

vars(sys.modules["__main__"]).update(fibonacci=fibonacci)
finder = doctest.DocTestFinder()
show([doctest.DocTestRunner().run(test)[:2] for test in finder.find(fibonacci, globs=globals())])
show(doctest.testmod()[:0])


class Tests(unittest.TestCase):
    def test_passes(self):
        with self.assertRaises(KeyError), self.subTest(1):
            {}[1]
        with unittest.mock.patch("builtins.input", return_value="typed"):
            self.assertEqual(input(), "typed")

    def test_fails(self):
        self.assertEqual([1], [2])

    def test_raises(self):
        json.loads("{")


sys.modules["__main__"].Tests = Tests
result = unittest.main(exit=False).result
show(result.testsRun, len(result.failures), len(result.errors))

logging.basicConfig(level=logging.INFO, format="%(funcName)s:%(lineno)d %(message)s")
try:
    statistics.mean([])
except ValueError:
    logging.exception("caught")
    show(traceback.format_exc().splitlines()[-1], traceback.extract_tb(sys.exc_info()[2])[0].lineno)
warnings.warn("careful")
show("caught" in printed.getvalue(), "careful" in printed.getvalue())

random.seed(1)
show(random.sample(range(9), 3), len(secrets.token_hex(4)), uuid.uuid4().version)
show(decimal.Decimal(1) / 3, fractions.Fraction("2/6"), statistics.stdev([1, 2, 4]), cmath.sqrt(-1))
show(datetime.datetime.strptime("2020-02-29", "%Y-%m-%d").strftime("%A"), calendar.month_name[2])
show(datetime.datetime.now().year > 2000, time.localtime().tm_year > 2000, time.process_time() > 0)
show(json.loads(json.dumps({"é": [1.5]}, indent=1)), pickle.loads(pickle.dumps({1: {2}})))
show(copy.deepcopy([Pair(1), Point(1)]), weakref.ref(Square)(), gc.collect() >= 0)
show(re.sub(r"(?P<a>\w)\1", r"\g<a>", "aab"), unicodedata.name("é"), "\N{BULLET}", "é".encode("cp1252"))
show(hashlib.sha256(b"").hexdigest(), zlib.crc32(b"a"), base64.b64encode(struct.pack("<h", 1)))
show(list(csv.reader(["a,b"])), pprint.pformat({2: 1, 1: 2}), textwrap.wrap("a b", 1))
show(timeit.timeit("1", number=1) >= 0, timeit.timeit(lambda: 1, number=1) >= 0)
show(os.path.join("a", "b"), pathlib.PurePath("a/b.c").suffix, os.getenv("HOME"), platform.system())
show(queue.PriorityQueue().empty(), threading.current_thread().name, signal.getsignal(signal.SIGTERM))
tracemalloc.start()
show(tracemalloc.get_traced_memory()[1] >= 0, tracemalloc.stop())
sys.setrecursionlimit(50_000)
show((depth := lambda n: n and 1 + depth(n - 1))(20_000))
