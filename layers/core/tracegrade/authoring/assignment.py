"""`Assignment`: what a bundle's assignment.py defines."""

import keyword
import sys
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

from tracegrade.authoring.library_calls import library_name
from tracegrade.authoring.validation import OptionError, argument_tuples, require_function
from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import show_object


class Assignment:
    """A problem to grade. Bind one to the name `assignment` in a bundle's assignment.py.

    Args:
        function: The name that students define. Its camelCase form is found too, as is a method
            of a class that takes no arguments.
        reference: An efficient solution. It gives the expected answers and the growth to meet.
        tests: Argument tuples on which answers are compared.
        inputs: Small worst cases on which specs and programs are traced. Needed only with specs.
        worst_case: Makes an argument tuple of size `n`. Without it, growth is not measured.
        prelude: Python source that runs before the student's file.
        forbidden: Library calls that get a program rejected, such as `"list.sort"`.
        compare: `compare(expected, actual)` says whether an answer is right, in place of equality.
    """

    def __init__(
        self,
        *,
        function: str,
        reference: Callable[..., object],
        tests: Iterable[tuple[Any, ...]],
        inputs: Iterable[tuple[Any, ...]] = (),
        worst_case: Callable[[int, Random], tuple[Any, ...]] | None = None,
        prelude: str = "",
        forbidden: Iterable[str] = (),
        compare: Callable[[Any, Any], object] | None = None,
    ) -> None:
        _require_name(function)
        if not callable(reference):
            raise OptionError(
                f"reference= takes your solution, not {show_object(reference)}. "
                "Pass the function itself, without calling it.",
                "reference",
            )
        if worst_case is not None:
            require_function(worst_case, "worst_case", "n", "rng")
        if compare is not None:
            require_function(compare, "compare", "expected", "actual")
        _require_source(prelude)
        self.function = function
        self.reference = reference
        self.worst_case = worst_case
        self.prelude = prelude
        self.forbidden = _forbidden_names(forbidden)
        self.compare = compare
        self._tests = argument_tuples(tests, "tests")
        self._inputs = argument_tuples(inputs, "inputs")
        if not self._tests:
            raise OptionError("tests= is empty. Give at least one argument tuple.", "tests")
        caller = sys._getframe(1)
        self._place = (caller.f_code.co_filename, caller.f_lineno)


def _require_name(function: object) -> None:
    if not isinstance(function, str) or not function.isidentifier() or keyword.iskeyword(function):
        raise OptionError(
            f"function= takes the name that students define, not {show_object(function)}. "
            'Write it as a string, such as "is_anagram".',
            "function",
        )


def _require_source(prelude: object) -> None:
    if not isinstance(prelude, str):
        raise OptionError(
            f'prelude= takes source as one string, such as "import heapq", '
            f"not {show_object(prelude)}.",
            "prelude",
        )
    try:
        compile(prelude, "<prelude>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        raise OptionError(
            f"The prelude is not valid Python: {error}. Correct it, and do not indent it.",
            "prelude",
        ) from error


def _forbidden_names(forbidden: object) -> tuple[str, ...]:
    if isinstance(forbidden, str) or not isinstance(forbidden, Iterable):
        raise OptionError(
            f"forbidden= takes a list of names. Write forbidden=[{show_object(forbidden)}].",
            "forbidden",
        )
    names = []
    for index, function in enumerate(forbidden):
        try:
            names.append(library_name(function))
        except BundleError as error:
            raise OptionError(f"forbidden: {error.problem}", "forbidden", index) from error
    return tuple(dict.fromkeys(names))
