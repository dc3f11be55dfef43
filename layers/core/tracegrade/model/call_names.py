"""The one name that a library call has in traces, specs, `forbidden` and the cost table."""

from types import BuiltinFunctionType, MethodType, MethodWrapperType, ModuleType
from typing import Any, Final

OPERATORS: Final = frozenset(
    {
        "in",  # (item, sequence): a scan. `not in` has the same name
        "lookup",  # (item, container): `in` on a set, dict or range
        "slice",  # (sequence, slice)
        "set slice",  # (sequence, slice)
        "del",  # (sequence, index or slice)
        "unpack",  # (iterable,): `*xs` or `**xs`, as a value or as a target
        "format",  # (value,): a container inside an f-string
        *("+", "-", "*", "/", "//", "%", "**", "<<", ">>", "&", "|", "^"),  # (left, right)
        *("+=", "-=", "*=", "&=", "|=", "^="),  # in place, on a mutable container
        *("==", "<"),  # `!=` is named `==`, and every ordering is named `<`
    }
)

DIGIT_CALLS: Final = frozenset(
    {
        *("int", "str", "repr", "format", "bin", "hex", "oct", "pow", "str.format", "%"),
        *("int.bit_length", "int.bit_count", "math.isqrt", "math.sqrt", "math.cbrt"),
        *("math.log", "math.log2", "math.log10", "math.pow", "math.gcd", "math.lcm"),
    }
)
"""These may count as one step what a loop over a number's digits does in log n."""

ENTRIES: Final = ("function", "recursion")
"""The names of the charges for entering one of the program's functions."""

BIG_NUMBERS: Final = "big numbers"
"""The name of the charge for arithmetic on integers of many digits."""

IN_ORDER: Final = "in order"
"""The remark on a sort whose items were all but sorted, which CPython notices."""


def call_name(function: Any) -> str:
    """`sorted`, `list.sort`, `heapq.heappush`, `collections.Counter.most_common` and so on."""
    if type(function) is MethodType:
        function = function.__func__
    kind = type(function)
    if issubclass(kind, BuiltinFunctionType):
        owner = function.__self__
        if owner is not None and type(owner) is not ModuleType:
            return _method_name(owner, function.__name__)
    if kind is MethodWrapperType or hasattr(kind, "__objclass__"):
        return f"{call_name(function.__objclass__)}.{function.__name__}"
    if not hasattr(function, "__qualname__"):
        return f"{call_name(kind)}.__call__"
    # C modules are named after their public twin: `_heapq` is `heapq`.
    module = str(getattr(function, "__module__", None) or "builtins").lstrip("_")
    name: str = function.__qualname__
    return name if module == "builtins" else f"{module}.{name}"


def _method_name(owner: object, method: str) -> str:
    """Name a method after the class that defines it, so that subclasses change nothing."""
    classes = type(owner).__mro__
    if issubclass(type(owner), type):
        classes = (owner.__mro__ or ()) + classes  # type: ignore[attr-defined]
    for base in classes:
        member = base.__dict__.get(method)
        if hasattr(type(member), "__objclass__") or (member and not base.__flags__ & (1 << 9)):
            return f"{call_name(base)}.{method}"
    return f"{call_name(type(owner))}.{method}"
