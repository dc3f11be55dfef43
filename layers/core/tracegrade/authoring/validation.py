"""Refusing what a teacher passes to the language, with the fix in the message."""

from collections.abc import Callable, Iterable
from inspect import signature
from typing import Any

from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import show_object
from tracegrade.model.values import MAX_ITEMS, TOO_LARGE, Snapshot, snapshot, thaw


class OptionError(BundleError):
    """A bad option, or one bad item of it. The loader finds the line on which that is written."""

    def __init__(self, problem: str, option: str = "", index: int | None = None) -> None:
        super().__init__(problem)
        self.args = (problem, option, index)
        self.option = option
        self.index = index


def did_you_mean(word: str, words: Iterable[str]) -> str:
    """A sentence, with its leading space, or nothing."""
    from difflib import get_close_matches  # Only mistakes pay for this import.

    close = get_close_matches(word, list(words), n=1)
    return f" Did you mean {close[0]!r}?" if close else ""


def accepts(function: Callable[..., object], count: int) -> bool:
    """Whether `function` can be called with `count` positional arguments."""
    try:
        signature(function).bind(*range(count))
    except ValueError:  # Some builtins do not say.
        return True
    except TypeError:
        return False
    return True


def require_arity(
    function: Callable[..., object], name: str, arguments: Snapshot, file: str, line: int
) -> None:
    values = thaw(arguments)
    if not accepts(function, len(values)):
        raise BundleError(
            f"{name}{signature(function)} cannot take the {len(values)} argument(s) in "
            f"{show_object(values)}. Give each test and input one item for each parameter.",
            file,
            line,
        )


def require_function(value: Any, option: str, *parameters: str) -> None:
    if not callable(value) or not accepts(value, len(parameters)):
        raise OptionError(
            f"{option}= takes a function of ({', '.join(parameters)}), not {_describe(value)}. "
            "Pass the function itself, without calling it.",
            option,
        )


def _describe(value: Any) -> str:
    if not callable(value):
        return show_object(value)
    return f"{getattr(value, '__name__', 'one of ')}{signature(value)}"


def not_plain(value: Snapshot) -> str:
    """What keeps a value from travelling to the sandbox and back, or nothing."""
    if value == TOO_LARGE:
        return f"a value that contains itself or has over {MAX_ITEMS:,} items"
    if type(value) is not tuple:
        return ""
    if value[0] == "opaque":
        return f"a value of type {value[1]}"
    if value[0] == "nodes":
        return f"a value of type {value[1][1]}"
    return next(filter(None, (not_plain(part) for part in value if type(part) is tuple)), "")


def unusable(value: Snapshot) -> str:
    """What `not_plain` finds and how to mend it, to end a sentence with; or nothing."""
    if value == TOO_LARGE:
        return f"{not_plain(value)}. Make it smaller."
    if culprit := not_plain(value):
        return f"{culprit}. Use plain data: numbers, strings, None, lists, tuples, sets and dicts."
    return ""


def argument_tuples(calls: Any, option: str) -> tuple[Snapshot, ...]:
    """Snapshots of the argument tuples in `tests=` or `inputs=`."""
    if isinstance(calls, str | bytes | dict | set | frozenset) or not isinstance(calls, Iterable):
        raise OptionError(
            f"{option}= takes a list of argument tuples, not {show_object(calls)}. "
            f'Write {option}=[("listen", "silent"), ...].',
            option,
        )
    frozen = []
    for index, arguments in enumerate(calls):
        if not isinstance(arguments, tuple | list):
            raise OptionError(
                f"{option}[{index}] is {show_object(arguments)}, not a tuple of arguments. "
                f"For one argument, add a comma: ({show_object(arguments)},).",
                option,
                index,
            )
        frozen.append(snapshot(tuple(arguments)))
        if problem := unusable(frozen[-1]):
            raise OptionError(f"{option}[{index}] holds {problem}", option, index)
    return tuple(frozen)


def input_texts(texts: Any, option: str) -> tuple[Snapshot, ...]:
    """The same for a script, whose one argument is the text of its input."""
    if isinstance(texts, str | bytes | dict | set | frozenset) or not isinstance(texts, Iterable):
        raise OptionError(
            f"For a script, {option}= takes a list of texts, not {show_object(texts)}. "
            f'Write {option}=["3\\n1 2 3\\n", ...].',
            option,
        )
    calls = [(text,) if isinstance(text, str) else text for text in texts]
    for index, call in enumerate(calls):
        if not is_one_text(call):
            raise OptionError(
                f"{option}[{index}] is {show_object(call)}, not the text of a script's input. "
                'Write it as it would be typed, such as "3\\n1 2 3\\n".',
                option,
                index,
            )
    return argument_tuples(calls, option)


def is_one_text(arguments: object) -> bool:
    return isinstance(arguments, tuple | list) and [*map(type, arguments)] == [str]
