"""Whether a bundle that works on the teacher's machine would work in Lambda."""

import ast
import json
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Final

from tracegrade.bundle.files import ASSIGNMENT, EXAMPLES, GIVEN, spec_files
from tracegrade.bundle.homework import exercises_of, path_from_root
from tracegrade.bundle.imports import Import, Setting, mentioned_names, needed_imports, own_files
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.payloads import MAX_CALLS_BYTES

LAMBDA_PYTHON: Final = (3, 13)

REMOVED: Final = frozenset(
    {
        *("aifc", "asynchat", "asyncore", "audioop", "cgi", "cgitb", "chunk", "crypt"),
        *("distutils", "imghdr", "imp", "lib2to3", "mailcap", "msilib", "nis", "nntplib"),
        *("ossaudiodev", "pipes", "smtpd", "sndhdr", "spwd", "sunau", "telnetlib", "uu", "xdrlib"),
    }
)
"""In Python 3.11's library, but not in Lambda's version."""
ADDED: Final = frozenset(
    {"annotationlib", "compression", "concurrent.interpreters", "string.templatelib"}
)
"""Since Lambda's version."""
_NOT_ON_A_SERVER: Final = frozenset(
    {"idlelib", "msvcrt", "nt", "tkinter", "turtle", "turtledemo", "winreg", "winsound"}
)
IN_THE_LAYER: Final = frozenset(
    {
        *("aws_lambda_powertools", "botocore", "cloudpickle", "dateutil", "jmespath"),
        *("networkx", "six", "tracegrade", "typing_extensions", "urllib3"),
    }
)
CUT_FROM_THE_LAYER: Final = frozenset(
    {"tracegrade.cli", "tracegrade.cloud.local", "tracegrade.teaching"}
)

_VERSION: Final = "{}.{}".format(*LAMBDA_PYTHON)


def check_fit(bundle: Bundle, provided: Collection[str] = ()) -> None:
    """Raises CloudError. It reads the import statements, and imports nothing."""
    for exercise in exercises_of(bundle):
        _check_size(exercise)
        for file, line, problem in _problems(exercise, provided):
            place = path_from_root(file, exercise.part, bundle.files)
            raise CloudError(f"{place}{f':{line}' if line else ''}: {problem}")


def _check_size(exercise: Exercise) -> None:
    calls = sum(map(len, exercise.request.tests + exercise.request.inputs))
    calls += len(json.dumps(vars(exercise.shape)))  # The driver and given/ go too.
    if calls > MAX_CALLS_BYTES:
        whose = f"Part {exercise.part}'s" if exercise.part else "The bundle's"
        raise CloudError(
            f"{whose} tests and inputs take {calls:,} bytes with given/, and Lambda has room for "
            f"{MAX_CALLS_BYTES:,}. Make them smaller: worst_case supplies the large ones."
        )


def _problems(exercise: Exercise, provided: Collection[str]) -> Iterator[tuple[str, int, str]]:
    """Each with its file and line. A file that nothing imports, such as a script, has none."""
    files, trees = exercise.files, _trees(exercise.files)

    def lacks(module: str) -> bool:
        top = module.partition(".")[0]
        return not (top in provided or own_files(top, files) or _is_in_lambda(module))

    setting = Setting(lacks, LAMBDA_PYTHON)
    # These are for the sandbox, where any of their functions may be called.
    sent = {exercise.driver_file, *(file for file in files if file.startswith(f"{GIVEN}/"))}
    if exercise.reference.is_a_file:
        sent.add(exercise.reference.file)
    script = exercise.reference.file if exercise.shape.script else None
    called = {name for tree in trees.values() for name in mentioned_names(tree, setting)}
    queue = sorted({ASSIGNMENT, *spec_files(files), *sent} & trees.keys())
    for file in queue:
        try:
            ast.parse(files[file], feature_version=LAMBDA_PYTHON)
        except SyntaxError as error:
            yield file, error.lineno or 0, f"Lambda's Python is {_VERSION}, and cannot read this."
        own_setting = replace(setting, as_script=file == script)
        for needed in needed_imports(trees[file], own_setting, None if file in sent else called):
            if lacks(needed.module):
                yield file, needed.line, _explain(needed)
            own = own_files(needed.module.partition(".")[0], files)
            queue += [other for other in own if other in trees and other not in queue]
    for needed in needed_imports(ast.parse(exercise.prelude), setting):
        if lacks(needed.module):
            yield ASSIGNMENT, 0, f"In the prelude: {_explain(needed)}"


def _trees(files: Mapping[str, bytes]) -> dict[str, ast.Module]:
    """Of the teacher's modules. One that does not parse, such as a handout with gaps, is unused."""
    trees = {}
    for file, source in files.items():
        if file.endswith(".py") and not file.startswith(f"{EXAMPLES}/"):
            with suppress(SyntaxError, ValueError):
                trees[file] = ast.parse(source)
    return trees


def _is_in_lambda(module: str) -> bool:
    absent = REMOVED | ADDED | _NOT_ON_A_SERVER | CUT_FROM_THE_LAYER
    if any(f"{module}.".startswith(f"{name}.") for name in absent):
        return False
    return module.partition(".")[0] in sys.stdlib_module_names | IN_THE_LAYER


def _explain(needed: Import) -> str:
    top = needed.module.partition(".")[0]
    if top in IN_THE_LAYER:
        return f"The deployed grader has no {needed.module}. Do without it."
    if top in sys.stdlib_module_names | REMOVED | ADDED:
        name = needed.module if needed.module in ADDED else top
        return f"Lambda's Python is {_VERSION}, and has no module {name}. Do without it."
    return (
        f"The deployed grader has no package {top}, so it could not use this bundle. Do without "
        "it, or compute what it gives beforehand and put the values in the bundle."
    )
