"""Tells students why their correct Python program is slow, and how to fix it."""

# Names are imported on first use: the sandbox imports this package, and must start quickly and
# never hold the teacher's language or the matcher. Even `typing` is left out for that reason.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from tracegrade import keys as keys
    from tracegrade import nodes as nodes
    from tracegrade.authoring.assignment import Assignment as Assignment
    from tracegrade.authoring.language import ANY as ANY
    from tracegrade.authoring.language import choice as choice
    from tracegrade.authoring.language import cover_call as cover_call
    from tracegrade.authoring.language import cover_loop as cover_loop
    from tracegrade.authoring.language import efficient as efficient
    from tracegrade.authoring.language import inefficient as inefficient
    from tracegrade.authoring.language import observe as observe
    from tracegrade.authoring.language import observe_call as observe_call
    from tracegrade.bundle.loading import load_bundle as load_bundle
    from tracegrade.bundle.prepared import Bundle as Bundle
    from tracegrade.grading.batch import grade_files as grade_files
    from tracegrade.grading.grader import grade as grade
    from tracegrade.model.exceptions import BundleError as BundleError
    from tracegrade.model.exceptions import RunnerError as RunnerError
    from tracegrade.model.result import Growth as Growth
    from tracegrade.model.result import Memory as Memory
    from tracegrade.model.result import Result as Result
    from tracegrade.model.result import Strategy as Strategy
    from tracegrade.sandbox.host.runner import Sandbox as Sandbox

_HOMES = {
    "ANY": "authoring.language",
    "Assignment": "authoring.assignment",
    "Bundle": "bundle.prepared",
    "BundleError": "model.exceptions",
    "Growth": "model.result",
    "Memory": "model.result",
    "Result": "model.result",
    "RunnerError": "model.exceptions",
    "Sandbox": "sandbox.host.runner",
    "Strategy": "model.result",
    "choice": "authoring.language",
    "cover_call": "authoring.language",
    "cover_loop": "authoring.language",
    "efficient": "authoring.language",
    "grade": "grading.grader",
    "grade_files": "grading.batch",
    "inefficient": "authoring.language",
    "keys": "keys",
    "load_bundle": "bundle.loading",
    "nodes": "nodes",
    "observe": "authoring.language",
    "observe_call": "authoring.language",
}

if not TYPE_CHECKING:  # A type checker that saw these would accept any misspelt name.
    __all__ = [*_HOMES]

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'tracegrade' has no attribute {name!r}")
        from importlib import import_module

        home = import_module(f"tracegrade.{_HOMES[name]}")
        globals()[name] = home if name == _HOMES[name] else getattr(home, name)
        return globals()[name]

    def __dir__():
        return __all__
