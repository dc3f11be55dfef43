"""The cost of each library call, by its `call_name`. One item is one unit of work."""

from typing import Final

from tracegrade.guest.costs import amounts
from tracegrade.guest.costs.consumers import (
    converts,
    finds_nothing_shared,
    joins,
    looks_up,
    picks,
    picks_several,
    reads_lazily,
    sorts,
    sums,
    zips,
)
from tracegrade.guest.costs.operators import SHIFT
from tracegrade.guest.costs.regexes import matches
from tracegrade.guest.costs.rules import (
    Rule,
    both,
    burns,
    calls_back,
    constant,
    costs,
    costs_after,
    keyed,
    multiplies,
    one_step,
    reads,
    reads_until_done,
    unknown,
)
from tracegrade.guest.costs.sizes import deep_size, log, long_text, size, whole

FREE_BUILTINS: Final = frozenset(
    {"len", "range", "ord", "chr", "abs", "enumerate", "zip", "reversed", "isinstance", "type"}
)
FREE_METHODS: Final = frozenset(
    {"append", "appendleft", "popleft", "add", "get", "setdefault", "keys", "values", "items"}
)
"""Calls that are constant on every built-in type, so that counting need not look at them."""

CHOOSERS: Final = frozenset({"min", "max"})
"""Free too, when their few candidates are written out as arguments."""

UNSEEN: Final = frozenset({"eval", "exec", "types.FunctionType", "function"})
"""These run code that has no hooks."""

# Calls that look at their caller's frame, and so are never wrapped: by name, then by module.
DIRECT: Final = UNSEEN | {
    *("super", "locals", "globals", "vars", "dir", "type", "compile", "__import__", "breakpoint"),
    *("collections.namedtuple", "functools.wraps", "functools.lru_cache", "functools.cache"),
}
DIRECT_MODULES: Final = frozenset(
    {
        *("abc", "contextlib", "dataclasses", "doctest", "enum", "inspect", "logging", "sys"),
        *("traceback", "typing", "unittest", "warnings", "weakref", "gc", "sitebuiltins"),
        *("atexit", "fileinput", "threading"),
    }
)

_FIRST: Final = reads(0, 1)
_OTHERS: Final = reads(1)
_RECEIVER: Final = costs(lambda receiver, *_: size(receiver))
_OPERANDS: Final = costs(lambda *operands: sum(map(size, operands)))
_RESULT: Final = costs_after(lambda result, *_: size(result))
_WRITTEN: Final = costs_after(amounts.written)
_COPIED: Final = costs_after(amounts.copied)
_CONFIRMED: Final = costs_after(amounts.confirmed)
_HALVINGS: Final = costs(amounts.halvings)

_DICTS: Final = "dict collections.OrderedDict collections.defaultdict collections.Counter"
_SETS: Final = "set frozenset"
_TEXTS: Final = "str bytes bytearray"
_LISTS: Final = "list collections.deque bytearray array.array"
_SEQUENCES: Final = "list tuple collections.deque array.array"
_STREAMS: Final = " ".join(
    f"io.{kind}"
    for kind in (
        "TextIOWrapper",
        "BufferedReader",
        "BufferedWriter",
        "StringIO",
        "BytesIO",
        "_IOBase",
    )
)
_PATHS: Final = "pathlib.Path pathlib._local.Path pathlib._abc.PathBase"
_REGEX: Final = "re re.Pattern"

# Owners (empty for a builtin), the names that each of them has, and the rule for all of these.
# A later row overrides an earlier one.
_ROWS: Final[tuple[tuple[str, str, Rule], ...]] = (
    ("", " ".join(FREE_BUILTINS - {"zip"}), constant),
    ("", "zip", zips),
    ("", "bool float complex round divmod hash id iter next slice callable issubclass", constant),
    ("", "getattr setattr hasattr delattr object property staticmethod classmethod", constant),
    ("", "print open memoryview", constant),
    ("", "input", _RESULT),
    ("", "int", costs(lambda text=0, *_: long_text(text))),
    ("", "str repr ascii format", _WRITTEN),
    ("", "bin hex oct", _RESULT),
    ("", "list set dict", _FIRST),
    ("", "tuple", converts(tuple)),
    ("", "frozenset", converts(frozenset)),
    ("", "bytes bytearray", costs(amounts.number_or_size)),
    ("", "any all", reads_until_done(0)),
    ("", "min max", keyed(picks)),
    ("", "sum", sums),
    ("", "sorted", keyed(sorts)),
    ("", "map", calls_back(0)),
    ("", "filter", both(calls_back(0), reads_lazily(1))),
    ("", "pow", both(burns(amounts.power_time), costs(amounts.squarings))),
    ("int", "bit_length bit_count to_bytes from_bytes", one_step),
    ("float", "is_integer as_integer_ratio from_number", constant),
    ("range", "index count", constant),
    ("generator", "send throw close", constant),
    ("object", "__init__ __new__ __setattr__ __getattribute__ __init_subclass__", constant),
    # Sequences
    (_LISTS, "append appendleft popleft clear", constant),
    (_LISTS, "extend extendleft __init__", _OTHERS),
    (_LISTS, "copy reverse remove", _RECEIVER),
    (_LISTS, "pop insert", SHIFT),
    ("collections.deque", "remove", costs(amounts.removed_from_deque)),
    (_SEQUENCES, "count __contains__", _RECEIVER),
    (_SEQUENCES, "index", costs_after(amounts.found)),
    (f"{_SEQUENCES} str {_DICTS} {_SETS}", "__len__ __iter__ __getitem__ __setitem__", constant),
    ("list", "sort", keyed(sorts)),
    ("collections", "deque OrderedDict Counter", _FIRST),
    ("collections.deque", "rotate", costs(lambda xs, steps=1: min(abs(whole(steps)), size(xs)))),
    ("array", "array", _OTHERS),
    # Text
    (_TEXTS, "join", joins),
    (_TEXTS, "find index", costs_after(amounts.found)),
    (_TEXTS, "rfind rindex", costs_after(amounts.found_from_the_end)),
    (_TEXTS, "count", costs(amounts.counted_in)),
    (_TEXTS, "startswith", costs_after(amounts.prefix_checked)),
    (_TEXTS, "endswith", costs_after(amounts.suffix_checked)),
    (_TEXTS, "ljust rjust center zfill", both(burns(lambda _, to, *r: whole(to)), _COPIED)),
    (_TEXTS, "format format_map", costs_after(lambda result, *_: long_text(result))),
    (_TEXTS, "maketrans", reads()),
    (_TEXTS, "replace split rsplit splitlines partition rpartition", _RECEIVER),
    (_TEXTS, "translate __contains__", _RECEIVER),
    (_TEXTS, "lower upper casefold title capitalize swapcase expandtabs encode decode", _RECEIVER),
    (_TEXTS, "strip lstrip rstrip removeprefix removesuffix", _COPIED),
    (_TEXTS, "isalpha isdigit isalnum isspace islower isupper istitle", _CONFIRMED),
    (_TEXTS, "isnumeric isdecimal isidentifier isprintable", _CONFIRMED),
    (_TEXTS, "isascii", constant),
    (_REGEX, "match", matches(anchored=True)),
    (_REGEX, "fullmatch search findall finditer split", matches()),
    (_REGEX, "sub subn", matches(text_at=2)),
    ("re", "compile escape", constant),
    ("re.Match", "group groups start end span groupdict __getitem__", _RESULT),
    ("string", "capwords", _RECEIVER),
    ("unicodedata", "normalize category combining name", _RESULT),
    # Streams. Writing to one is as free as printing.
    (_STREAMS, "read read1 readline readlines getvalue", _RESULT),
    (_STREAMS, "write flush close fileno seek tell truncate isatty __init__", constant),
    (_STREAMS, "reconfigure detach", constant),
    ("os", "fdopen", constant),
    (_STREAMS, "writelines", _OTHERS),
    ("io", "TextIOWrapper BufferedReader BufferedWriter", constant),
    ("io", "StringIO BytesIO", _FIRST),
    (_PATHS, "read_text read_bytes", _RESULT),
    ("json", "load", costs_after(lambda result, *_: deep_size(result))),
    ("csv", "reader DictReader", constant),
    ("posixpath genericpath", "exists isfile join dirname abspath basename", constant),
    ("io.StringIO", "write", costs(lambda file, text: long_text(text))),
    # Dicts and sets
    (_DICTS, "get setdefault pop popitem keys values items clear move_to_end", constant),
    (f"{_DICTS} {_SETS}", "__contains__", constant),
    (_DICTS, "update subtract __init__", _OTHERS),
    (_DICTS, "copy total", _RECEIVER),
    (_DICTS, "fromkeys", _FIRST),
    ("collections", "defaultdict", _OTHERS),
    ("collections.Counter", "elements", constant),
    ("collections.Counter", "most_common", costs(amounts.most_common)),
    (_SETS, "add remove discard pop clear", constant),
    (_SETS, "update difference_update symmetric_difference_update intersection_update", _OTHERS),
    (f"{_SETS} dict_keys", "intersection issuperset", looks_up(smaller=True)),
    (f"{_SETS} dict_keys", "isdisjoint", finds_nothing_shared),
    (_SETS, "difference issubset", looks_up(smaller=False)),
    (_SETS, "copy union symmetric_difference", reads()),
    # Modules
    ("heapq", "heappush heappop heapreplace heappushpop", _HALVINGS),
    ("heapq", "heappush_max heappop_max heapreplace_max heappushpop_max", _HALVINGS),
    ("heapq", "_heappop_max _heapreplace_max", _HALVINGS),
    ("heapq", "heapify heapify_max _heapify_max", _RECEIVER),
    ("heapq", "nlargest nsmallest", keyed(picks_several)),
    ("heapq", "merge", calls_back("key")),
    ("bisect", "bisect_left bisect_right", keyed(_HALVINGS)),
    ("bisect", "insort_left insort_right", keyed(costs_after(amounts.inserted_in_order))),
    ("itertools", "chain count cycle repeat pairwise tee", constant),
    ("itertools", "zip_longest", zips),
    ("itertools", "compress batched", reads_lazily(0)),
    ("itertools.chain", "from_iterable", constant),
    ("itertools", "islice", costs(lambda items, start, *rest: whole(start) if rest else 0)),
    ("itertools", "starmap takewhile", calls_back(0)),
    ("itertools", "dropwhile filterfalse", both(calls_back(0), reads_lazily(1))),
    ("itertools", "accumulate", calls_back(1, "func")),
    ("itertools", "groupby", both(calls_back(1, "key"), reads_lazily(0))),
    ("itertools", "permutations combinations combinations_with_replacement", _FIRST),
    ("itertools", "product", reads()),
    ("functools", "reduce", both(calls_back(0), reads(1, 2))),
    ("functools", "partial cmp_to_key total_ordering KeyWrapper.__call__", constant),
    ("functools._lru_cache_wrapper", "cache_clear cache_info", constant),
    ("operator", "itemgetter attrgetter itemgetter.__call__ attrgetter.__call__", constant),
    ("operator", "add concat sub mul and_ or_ xor eq ne lt le gt ge", _OPERANDS),
    ("operator", "iadd iconcat ior", costs(lambda left, right: size(right))),
    ("operator", "abs neg pos invert truediv floordiv mod", constant),
    ("operator", "not_ truth getitem index is_ is_not is_none is_not_none methodcaller", constant),
    ("operator", "contains countOf indexOf", _RECEIVER),
    ("copy", "copy", _COPIED),
    ("pprint", "pprint pp", constant),
    ("copy", "deepcopy", costs(lambda value, *_: deep_size(value))),
    ("math", "sqrt isqrt cbrt log log2 log10 pow", one_step),
    ("math", "floor ceil trunc exp fabs radians degrees modf", constant),
    ("math", "gcd lcm", costs(amounts.euclid_steps)),
    ("math", "sin cos tan atan atan2 hypot isclose isinf isnan isfinite copysign fmod", constant),
    ("math", "fsum prod dist", _FIRST),
    ("math", "comb", multiplies(amounts.chosen)),
    ("math", "factorial perm", multiplies(lambda n, k=None: whole(n if k is None else k))),
    ("statistics", "mean fmean mode multimode stdev pstdev variance pvariance", _FIRST),
    ("statistics", "median median_low median_high", costs(lambda xs: size(xs) * log(size(xs)))),
    ("random.Random", "random randint randrange choice uniform seed getrandbits", constant),
    ("random.Random", "shuffle", _OTHERS),
    ("random.Random", "sample choices", _RESULT),
    ("queue", "Queue LifoQueue PriorityQueue SimpleQueue", constant),
    ("queue.Queue queue.SimpleQueue", "put get put_nowait get_nowait empty full qsize", constant),
    ("queue.Queue", "put put_nowait", costs(amounts.queued)),
)


_RULES: Final = {
    f"{owner}.{name}" if owner else name: rule
    for owners, names, rule in _ROWS
    for owner in owners.split() or [""]
    for name in names.split()
}

MUTATING_METHODS: Final = frozenset(
    {
        *("append", "appendleft", "extend", "extendleft", "insert", "remove", "pop", "popleft"),
        *("clear", "sort", "reverse", "rotate", "add", "discard", "update", "subtract"),
        *("setdefault", "popitem", "move_to_end", "__setitem__", "__delitem__", "shuffle"),
        *("difference_update", "intersection_update", "symmetric_difference_update"),
    }
)
_MUTATING_FUNCTIONS: Final = ("heapq.heap", "heapq._heap", "bisect.insort")

CHANGING: Final = MUTATING_METHODS | {
    *("heappush", "heappop", "heapreplace", "heappushpop", "heapify"),
    *("insort", "insort_left", "insort_right", "put", "put_nowait", "get_nowait"),
    *("next", "__next__", "send", "throw", "input", "read", "readline", "readlines"),
    *("write", "writelines", "setattr", "delattr", "__setattr__", "exec", "eval"),
    *("setitem", "delitem", "iadd", "iconcat", "ior", "__iadd__", "__ior__"),
}
"""The last part of the name of any library call that changes something."""


def rule_for(name: str) -> Rule:
    return _RULES.get(name, constant if name.endswith(".__next__") else unknown)


def mutates(name: str) -> bool:
    """Whether the call changes the first container among its operands."""
    owner, _, method = name.rpartition(".")
    is_method = method in MUTATING_METHODS and owner != "operator"
    return is_method or name.startswith(_MUTATING_FUNCTIONS)
