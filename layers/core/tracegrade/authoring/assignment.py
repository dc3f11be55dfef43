"""`Assignment`: what a bundle's assignment.py defines."""

import keyword
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from random import Random
from typing import Any, Final

from tracegrade.authoring.library_calls import library_name
from tracegrade.authoring.validation import (
    OptionError,
    argument_tuples,
    input_texts,
    require_function,
)
from tracegrade.model.exceptions import BundleError
from tracegrade.model.marks import Points, rounded
from tracegrade.model.showing import show_object

MIN_MAX_SIZE: Final = 6
MAX_WORST_CASES: Final = 4
"""Each is climbed in runs of its own, and a whole grade must end within the grader's reserve."""
MAX_POINTS: Final = 1_000_000

_WorstCase = Callable[[int, Random], tuple[Any, ...] | str]


class Assignment:
    """A problem to grade. Bind one to the name `assignment` in a bundle's assignment.py.

    Give exactly one of `function`, `driver` and `script`.

    Args:
        function: The name that students define. Its camelCase form is found too, as is a method
            of a class that takes no arguments. If the reference returns None on every test, the
            answer is what it does: the arguments afterwards, what it prints, or both.
        driver: The name of a file whose `run(program, *arguments)` uses the student's functions
            and classes, and returns the answer as plain data.
        script: The program is run as `__main__`. A test is the text of its standard input, and the
            answer is what it prints.
        reference: An efficient solution, which gives the expected answers and the growth to meet:
            the name of a file that a student could hand in or, with `function`, a callable.
        tests: Argument tuples on which answers are compared. For a script: texts, or the name of
            a folder of input files.
        inputs: Small worst cases on which specs and programs are traced. Needed only with specs.
        worst_case: Makes an argument tuple, or a script's text, of size `n`. Without it, growth
            is not measured. With a list of such functions, a program is judged on its worst.
        max_size: The largest `n` that the statement allows. Nothing larger is run.
        judge_memory: Memory that grows faster than the reference's makes a program inefficient.
            Otherwise it is only advice.
        points: The marks for being correct, and those for being efficient too, such as
            `{"correct": 6, "efficient": 4}`. The default is 10 and 0.
        prelude: Python source that runs before the student's file.
        forbidden: Library calls that get a program rejected, such as `"list.sort"`.
        compare: `compare(expected, actual)` says whether an answer is right, in place of equality.
        check: `check(arguments, expected, actual)` does the same, where several answers are right.
    """

    def __init__(
        self,
        *,
        function: str | None = None,
        driver: str | None = None,
        script: bool = False,
        reference: Callable[..., object] | str,
        tests: Iterable[tuple[Any, ...] | str] | str,
        inputs: Iterable[tuple[Any, ...] | str] = (),
        worst_case: _WorstCase | Sequence[_WorstCase] | None = None,
        max_size: int | None = None,
        judge_memory: bool = False,
        points: Mapping[str, float] | None = None,
        prelude: str = "",
        forbidden: Iterable[str] = (),
        compare: Callable[[Any, Any], object] | None = None,
        check: Callable[[Any, Any, Any], object] | None = None,
    ) -> None:
        _require_one_shape(function, driver, script)
        _require_reference(reference, function)
        self._worst_cases = _worst_cases(worst_case)
        _require_memory_option(judge_memory, bool(self._worst_cases))
        if max_size is not None and (type(max_size) is not int or max_size < MIN_MAX_SIZE):
            raise OptionError(
                f"max_size= takes a whole number from {MIN_MAX_SIZE} up, not "
                f"{show_object(max_size)}. Growth cannot be measured on fewer sizes.",
                "max_size",
            )
        if compare is not None:
            require_function(compare, "compare", "expected", "actual")
        if check is not None:
            require_function(check, "check", "arguments", "expected", "actual")
        if compare is not None and check is not None:
            raise OptionError("Give compare= or check=, not both: check can compare too.", "check")
        _require_source(prelude)
        self.function = function or ""
        self.reference: Any = reference
        self.worst_case = worst_case
        self.prelude = prelude
        self.compare = compare
        self._driver = driver or ""
        self._script = script
        self._max_size = max_size
        self._judge_memory = judge_memory
        self._points = _points(points)
        self._check = check
        self.forbidden = _forbidden_names(forbidden)
        calls = input_texts if script else argument_tuples
        self._cases = tests if script and isinstance(tests, str) else None
        """The folder that holds the tests, if they are files."""
        self._tests = calls(tests, "tests") if self._cases is None else ()
        self._inputs = calls(inputs, "inputs")
        if not self._tests and self._cases is None:
            raise OptionError("tests= is empty. Give at least one argument tuple.", "tests")
        caller = sys._getframe(1)
        self._place = (caller.f_code.co_filename, caller.f_lineno)


def _worst_cases(given: Any) -> tuple[_WorstCase, ...]:
    if given is None:
        return ()
    functions = tuple(given) if isinstance(given, list | tuple) else (given,)
    for function in functions:
        require_function(function, "worst_case", "n", "rng")
    if not 1 <= len(functions) <= MAX_WORST_CASES:
        raise OptionError(
            f"worst_case= takes one function, or a list of 1 to {MAX_WORST_CASES}, "
            f"not of {len(functions)}.",
            "worst_case",
        )
    return functions


def _points(given: object) -> Points:
    if given is None:
        return Points()
    example = 'Write points={"correct": 6, "efficient": 4}.'
    if not isinstance(given, Mapping):
        raise OptionError(f"points= takes a dict, not {show_object(given)}. {example}", "points")
    for name, marks in given.items():
        if name not in ("correct", "efficient"):
            raise OptionError(f"points= has no key {show_object(name)}. {example}", "points")
        if type(marks) not in (int, float) or not 0 <= marks <= MAX_POINTS:
            raise OptionError(
                f"points[{name!r}] takes a number from 0 to {MAX_POINTS:,}, "
                f"not {show_object(marks)}.",
                "points",
            )
    return Points(**{name: rounded(marks) for name, marks in given.items()})


def _require_memory_option(judge_memory: object, is_measured: bool) -> None:
    if type(judge_memory) is not bool:
        raise OptionError(
            f"judge_memory= takes True or False, not {show_object(judge_memory)}.", "judge_memory"
        )
    if judge_memory and not is_measured:
        raise OptionError(
            "judge_memory=True needs a worst_case=, on whose inputs memory is measured.",
            "judge_memory",
        )


def _require_one_shape(function: object, driver: object, script: object) -> None:
    if type(script) is not bool:
        raise OptionError(
            f"script= takes True or False, not {show_object(script)}. "
            "Name the solution's file with reference=.",
            "script",
        )
    if (function is not None) + (driver is not None) + script != 1:
        raise OptionError(
            'Say how a program is run, with exactly one of function="name", driver="driver.py" '
            "and script=True."
        )
    if function is not None:
        _require_name(function)
    if driver is not None and not (isinstance(driver, str) and driver):
        raise OptionError(
            f'driver= takes the name of a file, such as "driver.py", not {show_object(driver)}. '
            "It is sent to the runner, so it must be a file of its own.",
            "driver",
        )


def _require_reference(reference: object, function: str | None) -> None:
    if isinstance(reference, str):
        return
    if function is None:
        raise OptionError(
            "With a driver or a script, reference= takes the name of a file, such as "
            '"solution.py". Write the solution there as a student would.',
            "reference",
        )
    if not callable(reference):
        raise OptionError(
            f"reference= takes your solution, not {show_object(reference)}. "
            "Pass the function itself, without calling it, or the name of its file.",
            "reference",
        )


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
