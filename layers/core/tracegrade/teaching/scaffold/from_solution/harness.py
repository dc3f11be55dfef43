"""The process that runs a teacher's tests. It has the rights of the teacher, whose code it is."""

import doctest
import os
import pickle
import re
import sys
import unittest
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any, Final

from tracegrade.model.showing import shorten
from tracegrade.teaching.scaffold.from_solution.aliasing import alias
from tracegrade.teaching.scaffold.from_solution.calls import Findings
from tracegrade.teaching.scaffold.from_solution.recording import Recorder

_NEEDS_PYTEST: Final = re.compile(
    r"^(?:(?:import|from) pytest\b|def test\w*\(\s*\w|class Test\w*(?:\((?:object)?\))?:)", re.M
)
_FENCE: Final = re.compile(r"^[ \t]*(?:```|~~~).*", re.M)


def main(reply: str, solution: str, tests: str = "") -> None:
    """Writes Findings to `reply`, or else the text of an error."""
    outcome: Findings | str
    sys.setrecursionlimit(3 * sys.getrecursionlimit())  # Each call has a wrapper's frame too.
    try:
        outcome = _run(Path(solution), Path(tests) if tests else None)
    except ValueError as error:
        outcome = str(error)
    Path(reply).write_bytes(pickle.dumps(outcome))
    os._exit(0)  # A thread that a test left behind must not hold it up.


def _run(path: Path, tests: Path | None) -> Findings:
    recorder, folders = Recorder(), [(tests or path).parent, path.parent]
    sys.path[:0] = [str(path.parent)]
    sys.argv[:] = [path.name]
    vars(unittest)["main"] = lambda *_, **__: None
    try:
        solution = _load(path, "solution")
    except BaseException as error:
        problem = f"{path.name} fails when it is imported: {_why(error)}."
        if isinstance(error, EOFError):
            problem += " For a script, give --tests a folder of .in files."
        raise ValueError(problem) from error
    files = [Path(getattr(module, "__file__", "") or "") for module in [*sys.modules.values()]]
    recorder.found.modules = [f.name for f in files if f.parent == path.parent and f != path]
    recorder.wrap(solution)
    if tests is None or tests.stem != path.stem:
        sys.modules[path.stem] = solution
    sys.path[:0] = [str(folders[0])]
    try:
        if tests is None:
            _run_own_doctests(solution, folders, recorder)
        elif tests.suffix.lower() != ".py":
            text, names = _FENCE.sub("", tests.read_text("utf-8")), dict(vars(solution))
            test = doctest.DocTestParser().get_doctest(text, names, tests.name, None, 0)
            _run_doctests([test], solution, folders, recorder)
        else:
            _run_file(tests, solution, folders, recorder)
    except BaseException as error:
        recorder.settle(f"{(tests or path).name} stopped: {_why(error)}")
    return recorder.found


def _load(path: Path, name: str) -> ModuleType:
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    exec(compile(path.read_bytes(), path, "exec"), vars(module))
    return module


def _run_file(path: Path, solution: ModuleType, folders: list[Path], recorder: Recorder) -> None:
    text = path.read_text("utf-8")
    for file in (path, *path.parent.glob("conftest.py")):
        alias(solution, file.read_text("utf-8", "replace"), folders)
    if _NEEDS_PYTEST.search(text) or (
        path.with_name("conftest.py").exists() and "def test" in text
    ):
        if not find_spec("pytest"):
            raise ImportError(f"it needs pytest. Run `{sys.executable} -m pip install pytest`")
        return _run_pytest(path, recorder)
    module = _load(path, "teachers_tests")
    recorder.settle()
    suite = unittest.defaultTestLoader.loadTestsFromModule(module)
    for name in re.findall(r"^def (test\w*)\(", text, re.M):
        suite.addTest(unittest.FunctionTestCase(getattr(module, name)))
    doctests = doctest.DocTestFinder().find(module, globs=vars(solution) | vars(module))
    _run_doctests(doctests, solution, folders, recorder)
    if suite.countTestCases():
        suite.run(_Result(recorder))
    elif not recorder.found.calls:
        _load(path, "__main__")


def _run_pytest(path: Path, recorder: Recorder) -> None:
    def note(report: Any) -> None:
        reasons = re.findall(r"^E +(.*)", report.longreprtext, re.M) or [report.longreprtext]
        name = report.nodeid.rpartition("::")[2]
        recorder.settle(f"{name}: {shorten(reasons[0])}" if report.failed else "")

    plugin = type("Plugin", (), {})()
    vars(plugin).update(pytest_runtest_logreport=note, pytest_collectreport=note)
    options = ["-p", "no:cacheprovider", "-o", "addopts=", "--tb=short", "--color=no"]
    if import_module("pytest").main([str(path), *options], [plugin]) > 1:
        raise RuntimeError("pytest could not run it. Run pytest on it to see why")


def _run_own_doctests(solution: ModuleType, folders: list[Path], recorder: Recorder) -> None:
    tests = [test for test in doctest.DocTestFinder().find(solution) if test.examples]
    _run_doctests(tests, solution, folders, recorder)
    if all(test.name != solution.__name__ for test in tests):
        owners = {name for test in tests for name in test.name.split(".")}
        recorder.found.helpers |= {call.name for call in recorder.found.calls} - owners


def _run_doctests(
    tests: list[doctest.DocTest], solution: ModuleType, folders: list[Path], recorder: Recorder
) -> None:
    def failed(example: doctest.Example, what: str) -> None:
        recorder.settle(f">>> {shorten(example.source.strip())} {what}")

    runner = doctest.DocTestRunner(None, False, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    vars(runner).update(
        report_success=lambda *_: recorder.settle(),
        report_failure=lambda _out, _test, example, got: failed(
            example, f"gave {shorten(got.strip())}, not {shorten(example.want.strip())}"
        ),
        report_unexpected_exception=lambda _out, _test, example, raised: failed(
            example, f"raised {_why(raised[1])}"
        ),
    )
    for test in tests:
        sources = [example.source for example in test.examples]
        alias(solution, "".join(sources), folders)
        runner.run(test)


class _Result(unittest.TestResult):
    def __init__(self, recorder: Recorder) -> None:
        super().__init__()
        self._recorder = recorder

    def addFailure(self, test: unittest.TestCase, err: Any) -> None:
        self._recorder.settle(f"{test.id().removeprefix('teachers_tests.')}: {_why(err[1])}")

    addError = addExpectedFailure = addFailure

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase, err: Any) -> None:
        if err:
            self.addFailure(subtest, err)
        self._recorder.settle()

    def stopTest(self, test: unittest.TestCase) -> None:
        self._recorder.settle()


def _why(error: BaseException) -> str:
    detail = str(error).partition("\n")[0]
    return f"{type(error).__name__}: {shorten(detail, 200)}" if detail else type(error).__name__
