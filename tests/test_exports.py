import ast
import inspect
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import tracegrade

PUBLIC = ("tracegrade", "tracegrade.keys", "tracegrade.nodes", "tracegrade.cloud")


def test_the_exports_are_exactly_those_that_are_promised():
    """A new line in exports.txt is a promise to keep, and belongs in the docs too."""
    found = [line for module in PUBLIC for line in exports_of(module)]
    assert found == Path(__file__).with_name("exports.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("name", tracegrade.__all__)
def test_every_export_exists_and_is_documented(name):
    assert getattr(tracegrade, name).__doc__


def test_a_misspelt_name_is_an_attribute_error():
    assert not hasattr(tracegrade, "obsrve")


def test_importing_the_package_loads_nothing_else():
    program = (
        "import sys; before = {*sys.modules}; import tracegrade; print({*sys.modules} - before)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "{'tracegrade'}\n"


def exports_of(module_name):
    module = import_module(module_name)
    for name in sorted(module.__all__):
        value, path = getattr(module, name), f"{module_name}.{name}"
        yield path + parameters_of(value)
        for member in members_of(value) if inspect.isclass(value) else ():
            yield f"{path}.{member}{parameters_of(getattr(value, member, None))}"


def members_of(cls):
    """Methods, fields, and the attributes that its own code sets."""
    names = {*vars(cls), *inspect.get_annotations(cls)}
    for node in ast.walk(ast.parse(inspect.getsource(cls))):
        match node:
            case ast.Attribute(ast.Name("self"), name, ast.Store()):
                names.add(name)
    return sorted(name for name in names if not name.startswith("_"))


def parameters_of(value):
    function = value.__init__ if inspect.isclass(value) else value
    if not (inspect.isfunction(function) or inspect.ismethod(function)):
        return ""
    names = [name for name in inspect.signature(function).parameters if name != "self"]
    return f"({', '.join(names)})"
