"""`push` refuses what Lambda could not import, and nothing else."""

import sys
from dataclasses import replace

import pytest

from tests.cloud.deployment import anagram, without_specs
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.cloud import CloudError, fitness
from tracegrade.cloud.fitness import check_fit


def with_code(code, others=()):
    """This machine need not have the modules, as the check runs nothing."""
    bundle = without_specs()
    files = {f"{name}.py": text.encode() for name, text in dict(others).items()}
    files["assignment.py"] = code.encode() + b"\n" + bundle.files["assignment.py"]
    return replace(bundle, files=files)


@pytest.mark.parametrize(
    ("code", "others", "problem"),
    [
        ("import os, sympy.abc", {}, "assignment.py:1: The deployed grader has no package sympy"),
        (
            "\nfrom imghdr import what",
            {},
            "py:2: Lambda's Python is 3.13, and has no module imghdr",
        ),
        ("from concurrent import interpreters", {}, "no module concurrent.interpreters"),
        ("import turtle", {}, "no module turtle"),
        ("import rich", {}, "no package rich"),
        ("from tracegrade import teaching", {}, "has no tracegrade.teaching"),
        ("import importlib\nimportlib.import_module('numpy')", {}, "py:2: .* numpy"),
        ("def same(a, b):\n    import numpy\nused = same", {}, "py:2: .* numpy"),
        ("try:\n    import numpy\nexcept ImportError:\n    import sympy", {}, "py:4: .* sympy"),
        ("try:\n    import numpy\nexcept KeyError:\n    pass", {}, "py:2: .* numpy"),
        ("try:\n    import numpy\nexcept ImportError:\n    raise SystemExit(1)", {}, "numpy"),
        ("try:\n    import numpy\nexcept ImportError:\n    sys.exit('Install it')", {}, "numpy"),
        ("if sys.version_info >= (3, 11):\n    import numpy", {}, "py:2: .* numpy"),
        ("if sys.version_info.minor < 13:\n    pass\nelse:\n    import numpy", {}, "py:4"),
        ("if sys.platform.startswith('linux'):\n    import numpy", {}, "py:2: .* numpy"),
        ("if not TYPE_CHECKING:\n    import numpy", {}, "py:2: .* numpy"),
        ("from tools import f", {"tools": "def f():\n    import cgi"}, "tools.py:2: .* cgi"),
        ("import lib", {"lib/__init__": "from . import a", "lib/a": "import uu"}, "a.py:1"),
        ("", {"specs/one": "import yaml"}, "specs/one.py:1: .* yaml"),
        ("", {"given/sound": "def f():\n    import audioop"}, "given/sound.py:2: .* audioop"),
    ],
)
def test_what_the_grader_lacks_is_refused_with_its_line(code, others, problem):
    with pytest.raises(CloudError, match=problem):
        check_fit(with_code(code, others))


@pytest.mark.parametrize(
    ("code", "others"),
    [
        ("import networkx, tomllib, os.path\nfrom tracegrade import keys", {}),
        ("import sympy", {"sympy": ""}),
        ("import shapes, one", {"given/shapes": "", "specs/one": "from specs import one"}),
        ("try:\n    import numpy\nexcept (OSError, ImportError):\n    numpy = None", {}),
        ("try:\n    import tomllib\nexcept ImportError:\n    import tomli", {}),
        ("with contextlib.suppress(ImportError):\n    import numpy", {}),
        ("if typing.TYPE_CHECKING:\n    import numpy", {}),
        ("if sys.version_info < (3, 13):\n    import imghdr", {}),
        ("if sys.platform == 'win32':\n    import winreg", {}),
        ("if platform.system() == 'Windows':\n    import winreg", {}),
        ("if __name__ == '__main__' and plots:\n    import matplotlib", {}),
        ("def plot():\n    import matplotlib\nif __name__ == '__main__':\n    plot()", {}),
        ("", {"make_tests": "import numpy", "examples/a/b": "import numpy", "given/gaps": "def"}),
    ],
)
def test_what_the_grader_never_needs_is_allowed(code, others):
    assert check_fit(with_code(code, others)) is None


def test_the_prelude_and_a_homeworks_parts_are_read():
    with pytest.raises(CloudError, match=r"In the prelude: .* imghdr"):
        check_fit(replace(without_specs(), prelude="import imghdr"))
    source = b"import pytest\n" + anagram().files["assignment.py"]
    with pytest.raises(CloudError, match=r"q1/assignment\.py:1: .* pytest"):
        check_fit(bundle_from_files("week", {"q1/assignment.py": source}))


def test_a_script_is_read_as_it_runs():
    files = {
        "assignment.py": b"from tracegrade import Assignment\n"
        b"assignment = Assignment(reference='solution.py', script=True, tests=['a', 'b'])\n",
        "solution.py": b"print(input())\n",
    }
    bundle = bundle_from_files("echo", files)
    files["solution.py"] = b"if __name__ == '__main__':\n    import imghdr\n"
    with pytest.raises(CloudError, match=r"solution\.py:2: .* imghdr"):
        check_fit(replace(bundle, files=files))


def test_a_refused_bundle_is_not_stored_unless_its_package_is_provided(empty):
    with pytest.raises(CloudError, match="sympy"):
        empty.course.push(with_code("import sympy"))
    assert empty.course.assignments() == []
    empty.course.push(with_code("import sympy"), provided=["sympy"])
    assert empty.course.assignments() == ["anagram"]


def test_the_lists_of_modules_agree_with_this_python():
    here, added = sys.stdlib_module_names, {name for name in fitness.ADDED if "." not in name}
    if sys.version_info[:2] == (3, 11):
        assert here >= fitness.REMOVED
    if sys.version_info >= fitness.LAMBDA_PYTHON:
        assert not here & fitness.REMOVED
    assert here & added == (added if sys.version_info[:2] > fitness.LAMBDA_PYTHON else set())
