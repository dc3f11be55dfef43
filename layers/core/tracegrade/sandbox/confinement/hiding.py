"""Keeps the recorder, the channel's key and the guards themselves out of the program's reach.

Refusing frames and `__code__` outright would break namedtuple, logging, inspect and unittest, and
trusting the standard library with them would let it fetch them for anyone. So every road stays
open, and the last step of each (`co_consts`, `f_locals`, `__globals__`...) yields nothing of ours.
"""

import _signal  # type: ignore[import-not-found]
import gc
import sys
from collections.abc import Callable
from operator import index
from types import CodeType, EllipsisType, FrameType, FunctionType, NoneType
from typing import Any

from tracegrade.interpreter import LAZY_ANNOTATIONS, ONE_CALL_CLEARS_CACHES
from tracegrade.model.exceptions import Blocked
from tracegrade.sandbox.confinement import scopes

_HIDDEN_PACKAGES = ("tracegrade", "ctypes", "_ctypes")
_LITERALS = (NoneType, bool, int, float, complex, str, bytes, slice, EllipsisType, CodeType)


def hide() -> None:
    """Call once, in the warm parent, after the last import of a tracegrade module."""
    names = [name for name in sys.modules if name.partition(".")[0] in _HIDDEN_PACKAGES]
    # Holding each namespace keeps its id from being reused.
    ours = {id(space): space for space in (vars(sys.modules.pop(name)) for name in names)}
    frame_globals = vars(FrameType)["f_globals"].__get__
    function_globals = vars(FunctionType)["__globals__"].__get__

    def is_our_frame(frame: FrameType) -> bool:
        return id(frame_globals(frame)) in ours

    def is_our_function(function: FunctionType) -> bool:
        return id(function_globals(function)) in ours

    for name in ("f_globals", "f_locals", "f_builtins"):
        _mask(FrameType, name, is_our_frame, dict)
    for name in ("__globals__", "__builtins__", "__annotations__"):
        _mask(FunctionType, name, is_our_function, dict)
    for name in ("__closure__", "__defaults__", "__kwdefaults__"):
        _mask(FunctionType, name, is_our_function, NoneType)
    if LAZY_ANNOTATIONS:
        _mask(FunctionType, "__annotate__", is_our_function, NoneType)
    _mask(FunctionType, "__code__", is_our_function, None)
    _hide_constants()
    _hide_classes()
    _hide_timer_handler()
    scopes.replace_builtins()
    # Attribute look-ups are cached, and nothing has told the cache.
    clear = "_clear_internal_caches" if ONE_CALL_CLEARS_CACHES else "_clear_type_cache"
    getattr(sys, clear)()


def _mask(
    kind: type, name: str, is_ours: Callable[[Any], bool], decoy: Callable[[], object] | None
) -> None:
    """On our objects, the attribute cannot be set, and reads as `decoy()` if there is one."""
    original = vars(kind)[name]

    def read(instance: object) -> object:
        return decoy() if decoy and is_ours(instance) else original.__get__(instance)

    def changing(change: Callable[..., None]) -> Callable[..., None]:
        def unless_ours(instance: object, *value: object) -> None:
            if is_ours(instance):
                raise Blocked("inspect the grader")
            change(instance, *value)

        return unless_ours

    _put(kind, name, property(read, changing(original.__set__), changing(original.__delete__)))


def _hide_constants() -> None:
    """The recorder is a constant in the program's own code objects: the one that is no literal."""
    constants = vars(CodeType)["co_consts"].__get__
    original_replace = CodeType.replace

    def co_consts(code: CodeType) -> tuple[object, ...]:
        return tuple([value if _is_literal(value) else None for value in constants(code)])

    def replace(code: CodeType, /, **changes: Any) -> CodeType:
        # Other names or instructions around the same constants could return the recorder.
        if not _is_literal(constants(code)):
            raise Blocked("inspect the grader")
        return original_replace(code, **changes)

    _put(CodeType, "co_consts", property(co_consts))
    for name in {"replace", "__replace__"} & vars(CodeType).keys():
        _put(CodeType, name, replace)


def _is_literal(value: Any) -> bool:
    kind = type(value)
    return all(map(_is_literal, value)) if kind in (tuple, frozenset) else kind in _LITERALS


def _hide_classes() -> None:
    original = vars(type)["__subclasses__"]

    def is_hidden(kind: type) -> bool:
        module = getattr(kind, "__module__", None)
        return type(module) is str and module.partition(".")[0] in _HIDDEN_PACKAGES

    def subclasses(kind: type) -> list[type]:
        return [subclass for subclass in original(kind) if not is_hidden(subclass)]

    _put(type, "__subclasses__", subclasses)


def _hide_timer_handler() -> None:
    """The session's handler for SIGPROF knows the recorder."""
    timer, default = _signal.SIGPROF, _signal.SIG_DFL

    def hiding_result(original: Callable[..., object]) -> Callable[..., object]:
        def call(number: int, /, *handler: object) -> object:
            number = index(number)
            previous = original(number, *handler)
            return default if number == timer else previous

        return call

    for name in ("signal", "getsignal"):
        setattr(_signal, name, hiding_result(getattr(_signal, name)))


def _put(kind: type, name: str, value: object) -> None:
    # A built-in type refuses `setattr`, but the collector knows the dictionary behind its proxy.
    (attributes,) = gc.get_referents(vars(kind))
    attributes[name] = value
