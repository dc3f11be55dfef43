"""Rules of docs/architecture.md that the import check cannot see."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import tracegrade
from tracegrade.cli import COMMANDS

PACKAGE = Path(tracegrade.__file__).parent
MODULES = sorted(PACKAGE.rglob("*.py"))


def test_no_two_modules_have_one_name():
    """A command's module is named after the command."""
    commands = {PACKAGE / "cli" / f"{name}.py" for name in COMMANDS}
    names = Counter(path.stem for path in MODULES if path not in commands)
    assert [name for name, count in names.items() if count > 1] == ["__init__"]


def test_one_module_asks_for_the_version_of_python():
    asking = [path.name for path in MODULES if "sys.version" in path.read_text()]
    assert asking == ["interpreter.py"]


def test_the_grader_loads_no_code_of_the_other_two_processes():
    program = """if True:
        import sys, tracegrade
        bundle = tracegrade.load_bundle("assignments/anagram")
        print(tracegrade.grade("is_anagram = lambda s, t: sorted(s) == sorted(t)", bundle).verdict)
        print(*sys.modules)
    """
    root = Path(__file__).parents[1]
    verdict, *loaded = subprocess.check_output([sys.executable, "-c", program], cwd=root).split()
    others = (b"tracegrade.guest", b"tracegrade.sandbox.warm", b"tracegrade.sandbox.confinement")
    assert verdict == b"inefficient"
    assert [name for name in loaded if name.startswith(others)] == []
