"""What a first-year student could try, given an exception or a wrong answer."""

import re
from collections import deque
from typing import Any, Final

from tracegrade.model.objects import Opaque
from tracegrade.model.showing import is_abridged, show
from tracegrade.model.values import TOO_LARGE, Snapshot, snapshot, thaw

# By a pattern for `Type: message`. The first that fits is used.
_EXCEPTIONS: Final = {
    r"IndexError: pop from (an )?empty": "Check that there is an item left before you take one.",
    r"IndexError": (
        "The positions run from 0 to the length minus 1. An empty sequence has none, and one "
        "that you remove from gets shorter."
    ),
    r"KeyError": "That key is not in the dict. Test with `in` first, or use `get` with a default.",
    r"UnboundLocalError": (
        "The variable has no value yet. With this input, the line that sets it has not run."
    ),
    r"NameError: .*comes from input": "Take the function's data from its parameters instead.",
    r"NameError: name '(true|TRUE|false|FALSE)'": "Python writes `True` and `False`.",
    r"NameError: name '(none|NONE|null|NULL|nil)'": "Python writes `None` for no value.",
    r"NameError": "Check its spelling, and that it is set or imported before this line.",
    r"ImportError: cannot import name": "Check its spelling, and its capital letters.",
    r"ImportError: attempted relative import": "Hand that file in with this one, in a zip.",
    r"ZeroDivisionError": "Handle the case where the divisor is 0 first.",
    r"ValueError: .*(empty sequence|is empty)": "Handle the empty case first.",
    r"ValueError: .*(not in (list|tuple)|substring not found)": "Test with `in` first.",
    r"RuntimeError: .*changed size": "Loop over a copy, or build a new one.",
    r"\w+: .*'NoneType'": (
        "Something here is None. `append`, `remove` and `sort` return None, and so does a "
        "function that ends without `return`."
    ),
    r"TypeError: '(builtin_function_or_method|function|method)' object is not subscriptable": (
        "Call a function with round brackets, not square ones."
    ),
    r"TypeError: '\w+' object is not callable": (
        "Round brackets call a function. Use square ones for an item, and check that no variable "
        "has a function's name."
    ),
    r"TypeError: 'int' object is not iterable": (
        "A number has no items to go through. `range(n)` counts up to it, and `append` adds it "
        "to a list."
    ),
    r"\w+: .*'(builtin_function_or_method|method)'": "A call lacks its round brackets.",
    r"TypeError: ('type' object|type '\w+' is not|.* is not a generic class)": (
        "A name such as `list` or `str` is Python's own type. Check your variable's name."
    ),
    r"TypeError: can only concatenate (list|tuple)": (
        "`+` joins two of a kind. One item alone is `[x]` as a list, and `(x,)` as a tuple."
    ),
    r"TypeError: '(list|tuple)' object cannot be interpreted": "For its length, use `len`.",
    r"TypeError: .*(not supported between|unsupported operand|'int' object is not subs)": (
        "A value here is not of the type that you expect. Print it to see what it holds."
    ),
    r"TypeError: .*(indices must be integers.*float|'float' object cannot be interpreted)": (
        "A position must be a whole number. `//` gives one, and `/` does not."
    ),
    r"\w+: '(str|tuple)' object (does not support item|has no attribute "
    r"'(append|extend|insert|pop|remove|reverse|sort)')": (
        "Strings and tuples cannot be changed. `list(...)` makes a copy that can."
    ),
    r"TypeError: .*__init__\(\) missing": "The class must work without arguments.",
}
# What Python 3 has in place of a name or attribute of Python 2.
_PYTHON_2: Final = {
    "xrange": "range",
    "raw_input": "input",
    "unicode": "str",
    "basestring": "str",
    "unichr": "chr",
    "long": "int",
    "cmp": "(a > b) - (a < b)",
    "has_key": "key in d",
    "iteritems": "items",
    "iterkeys": "keys",
    "itervalues": "values",
    "maxint": "maxsize",
    "izip": "zip",
}
# Without names such as `count` and `queue`, which are more often a student's own variables.
_IMPORTABLE: Final = {
    "collections": "Counter OrderedDict defaultdict deque namedtuple",
    "itertools": "accumulate combinations groupby islice pairwise permutations zip_longest",
    "functools": "cmp_to_key lru_cache reduce",
    "heapq": "heapify heappop heappush heappushpop heapreplace nlargest nsmallest",
    "bisect": "bisect_left bisect_right insort",
    "math": "ceil floor gcd inf isqrt log2 sqrt",
    "string": "ascii_letters ascii_lowercase ascii_uppercase",
    "operator": "itemgetter",
    "copy": "deepcopy",
    "random": "randint randrange",
    "dataclasses": "dataclass",
    "fractions": "Fraction",
    "re": "",
    "statistics": "",
    "sys": "",
}
_UNKNOWN_NAME: Final = re.compile(
    r"NameError: name '(?P<name>\w+)' is not defined$"
    r"|AttributeError: ('dict' object|module '\w+') has no attribute '(?P<attribute>\w+)'"
)
# Modules that have a function or class of their own name.
_NAMESAKES: Final = "array|bisect|copy|datetime|fnmatch|glob|pprint|random|time|timeit"
_NOT_A_MODULE: Final = re.compile(
    r"AttributeError: (?:'(?:builtin_function_or_method|function|method)' object"
    r"|(?P<class>type object) '(?:\w+\.\w+|datetime|array)') has no attribute '(?P<name>\w+)'"
)
_NOT_ANSWERS: Final = {
    "coroutine": "Define the function with `def`, not `async def`.",
    **dict.fromkeys(
        ("function", "builtin_function_or_method", "method"),
        "That is a function. Add round brackets to call it.",
    ),
}


def exception_hint(name: str, detail: str, code: str = "") -> str:
    """`code` is the line that raised it."""
    text = f"{name}: {detail}"
    general = (hint for pattern, hint in _EXCEPTIONS.items() if re.match(pattern, text))
    return _name_hint(text) or _namesake_hint(text, code) or next(general, "")


def _namesake_hint(text: str, code: str) -> str:
    """`bisect` is a module or a function, by whichever import came last."""
    if text.startswith("TypeError: 'module' object is not callable"):
        called = re.search(rf"(?<![\w.])({_NAMESAKES})\(", code)
        if not called:
            return "That name is a module. Call one of its functions, with a dot."
        name = called[1]
        return (
            f"`{name}` is a module here, not the function of that name. Write `{name}.{name}(...)`."
        )
    lacking = _NOT_A_MODULE.match(text)
    used = lacking and re.search(rf"(?<![\w.])({_NAMESAKES})\s*\.\s*{lacking['name']}\b", code)
    if not (lacking and used):
        return ""
    name, kind = used[1], "class" if lacking["class"] else "function"
    return (
        f"`{name}` is a {kind} here, not the module of that name, as after `from {name} import "
        f"...`. Put `import {name}` after your other imports."
    )


def _name_hint(text: str) -> str:
    found = _UNKNOWN_NAME.match(text)
    if not found:
        return ""
    name = found["name"] or found["attribute"]
    if name in _PYTHON_2:
        return (
            f"`{name}` is from Python 2, and your program is run with Python 3. "
            f"Write `{_PYTHON_2[name]}` instead."
        )
    for module, members in _IMPORTABLE.items():
        if found["name"] in (module, *members.split()):
            statement = f"import {name}" if name == module else f"from {module} import {name}"
            return f"An import is missing. Put `{statement}` at the top of your file."
    return ""


def answer_hint(expected: Snapshot, actual: Snapshot) -> str:
    """Where to look, when the two values as shown do not make it plain."""
    if actual == TOO_LARGE or expected is None:
        return ""
    ours, theirs = thaw(expected), thaw(actual)
    if isinstance(theirs, Opaque) and theirs.kind in _NOT_ANSWERS:
        return _NOT_ANSWERS[theirs.kind]
    if type(ours) is not type(theirs):
        return _type_hint(ours, theirs)
    if is_abridged(expected) or is_abridged(actual):
        return _difference(ours, theirs)
    if isinstance(ours, list | tuple | str) and sorted(map(_show, ours)) == sorted(
        map(_show, theirs)
    ):
        return "Yours has the right items in another order."
    return ""


def _difference(ours: Any, theirs: Any) -> str:
    """For two values of one type that are too long to be shown whole."""
    if isinstance(ours, int):
        return (
            f"Yours is too {'large' if theirs > ours else 'small'} by {_show(abs(theirs - ours))}."
        )
    if isinstance(ours, dict | set | frozenset):
        for items, others, fault in ((ours, theirs, "lacks"), (theirs, ours, "should not have")):
            if odd := [item for item in items if item not in others]:
                return f"Yours {fault} {min(map(_show, odd))}."
    if isinstance(ours, dict):
        keys = (key for key in ours if ours[key] != theirs[key])
        return next((f"They differ at the key {_show(key)}." for key in keys), "")
    if not isinstance(ours, list | tuple | str | bytes | deque):
        return ""
    pairs = enumerate(zip(ours, theirs, strict=False))
    index = next((index for index, (a, b) in pairs if a != b), None)
    if index is None:
        return f"Yours has length {len(theirs):,} instead of {len(ours):,}."
    return f"They first differ at index {index:,}."


def _show(value: object) -> str:
    return show(snapshot(value))


def _type_hint(ours: object, theirs: object) -> str:
    if isinstance(ours, bool):
        return "Return True or False" + (", without quotes." if isinstance(theirs, str) else ".")
    if isinstance(ours, Opaque) or {type(ours), type(theirs)} == {int, float}:
        return ""
    kind = theirs.kind if isinstance(theirs, Opaque) else type(theirs).__name__
    return f"The answer must be of type `{type(ours).__name__}`, not `{kind[:80]}`."
