"""From a failure of the reference in the sandbox to the file and line of the bundle to mend."""

from collections.abc import Mapping, Sequence
from typing import Final

from tracegrade.bundle.definition import Definition
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.model.exceptions import BundleError
from tracegrade.model.protocol import Failure

_WHAT_HAPPENED: Final = {
    "syntax": "is not valid Python: {detail}",
    "package": "needs the module `{name}`{on}. It can import the standard library and given/",
    "blocked": "tried to {name}{on}. It can read the files in given/, and write none",
    "parameters": "cannot take the arguments of a test: it is `{name}({detail})`",
    "budget": "ran out of fuel{on}. Keep tests small enough for a slow program",
    "printing": "printed too much{on}",
    "recursion": "went too deep into recursion{on}",
    "memory": "ran out of memory{on}",
    "time": "took too long{on}",
    "input": "read input that is not there{on}",
    "exit": "called exit(){on}",
}


def prelude_fault(failure: Failure, files: Mapping[str, bytes]) -> BundleError:
    return BundleError(
        f"The prelude fails ({failure.name}: {failure.detail}). It runs in the sandbox, "
        "so it can use only the standard library and given/.",
        ASSIGNMENT,
        option_line(files[ASSIGNMENT], "prelude"),
    )


def reference_fault(
    definition: Definition,
    files: Mapping[str, bytes],
    failure: Failure,
    stopped: Sequence[Failure],
    on: str,
) -> BundleError:
    """`on` names the call, with a leading space."""
    reference, driver = definition.reference, definition.driver_file
    if failure.kind == "prelude":
        return prelude_fault(failure, files)
    if failure.kind == "missing" and not stopped:
        found = ", ".join(failure.detail.split()) or "nothing of that kind"
        problem = f"{reference.file} does not define `{failure.name}`. It has {found}."
        return BundleError(problem, driver or reference.file, failure.driver_line)
    if failure.kind == "missing":
        failure, on = stopped[0], ""
    if failure.kind in ("exception", "driver", "misfit"):
        what = "raised {name}{on}" + (": {detail}" if failure.detail else "")
    else:
        what = _WHAT_HAPPENED.get(failure.kind, f"could not be run{{on}} ({failure.kind})")
    text = what.format(name=failure.name, detail=failure.detail.rstrip("."), on=on)
    if failure.driver_line or failure.kind in ("driver", "misfit"):
        return BundleError(f"The driver {text}.", driver, failure.driver_line)
    return BundleError(f"The reference {text}.", *reference.place(failure.line))
