"""Joining what the reference needs, from all of the bundle's modules, into one program.

Each module becomes a function, so that names in two modules never clash with each other or with the
name that students define. Statements that the reference does not need are left out: they may be
slow, or do what the sandbox forbids.
"""

import ast
import builtins
import inspect
import sys
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Final

from tracegrade.bundle.definition import Reference
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.linker.modules import IMPORT, Module, is_linked

_PROGRAM: Final = """
def _link_():
    from types import SimpleNamespace as _Module_
    {builtin}
    _modules_, _bodies_ = {{}}, []
    def {importer}(name):
        if name not in _modules_:
            _modules_[name] = _Module_()
            _bodies_[{names}.index(name)](_modules_[name])
        return _modules_[name]
    _reference_ = {reference}
    return {result}
{function} = _link_()
"""
_BODY: Final = "@_bodies_.append\ndef _body_(_module_): pass"


def link(reference: Callable[..., object], function: str) -> Reference:
    """A program that defines `function` as `reference`. The bundle's modules must have run."""
    home, path = _find(reference)
    expression = f"{IMPORT}({home!r}).{path}"
    modules, bodies = _bodies(ast.parse(expression))
    # The sandbox counts a library function's work where the program calls it.
    is_ours = inspect.isfunction(reference) and is_linked(reference.__module__)
    tree = ast.parse(
        _PROGRAM.format(
            builtin=f"from builtins import {function}" if function in vars(builtins) else "",
            importer=IMPORT,
            names=tuple(modules),
            reference=expression,
            result="_reference_" if is_ours else "lambda *arguments: _reference_(*arguments)",
            function=function,
        )
    )
    origins: dict[ast.AST, tuple[str, int]] = {}
    for name, body in bodies.items():
        (definition,) = ast.parse(_BODY).body
        vars(definition)["body"] += body
        vars(tree.body[0])["body"].insert(-2, definition)
        if file := modules[name].file:
            lines = {s: getattr(s, "lineno", 0) for top in body for s in _statements(top)}
            origins |= {statement: (file, line) for statement, line in lines.items() if line}
    tree.body[:0] = [future for module in modules.values() for future in module.futures]
    source = ast.unparse(tree)
    return Reference(source, modules[home].file or ASSIGNMENT, _places(tree, source, origins))


def _find(reference: object) -> tuple[str, str]:
    """A module and an attribute that hold the reference, if possible without the Assignment."""
    for name in (getattr(reference, "__module__", None) or "", "assignment"):
        if is_linked(name):
            for variable, value in vars(sys.modules[name]).items():
                if value is reference:
                    return name, variable
    return "assignment", "assignment.reference"


def _bodies(start: ast.AST) -> tuple[dict[str, Module], dict[str, list[ast.stmt]]]:
    """The modules that `start` leads to, each cut down to what is asked of it."""
    modules: dict[str, Module] = {}
    bodies: dict[str, list[ast.stmt]] = {}
    wanted: dict[str, set[str]] = {}
    while True:
        now = _wanted([start, *chain(*bodies.values())])
        if all(name in wanted and names <= wanted[name] for name, names in now.items()):
            return modules, bodies
        wanted |= {name: names | wanted.get(name, set()) for name, names in now.items()}
        modules = {name: modules.get(name) or Module(name) for name in wanted}
        bodies = {name: module.body(wanted[name]) for name, module in modules.items()}


def _wanted(code: Iterable[ast.AST]) -> dict[str, set[str]]:
    """A module that is held in a variable may be asked for any attribute that the code names."""
    nodes = [node for statement in code for node in ast.walk(statement)]
    attribute_of = {node.value: node.attr for node in nodes if isinstance(node, ast.Attribute)}
    wanted: dict[str, set[str]] = {}
    for node in nodes:
        match node:
            case ast.Call(ast.Name(callee), [ast.Constant(str(name))]) if callee == IMPORT:
                names = [attribute_of[node]] if node in attribute_of else attribute_of.values()
                wanted.setdefault(name, set()).update(names)
    return wanted


def _places(
    tree: ast.Module, source: str, origins: dict[ast.AST, tuple[str, int]]
) -> dict[int, tuple[str, int]]:
    """For each line of `source`, which is `tree` written out, where its statement came from."""
    pairs = zip(_statements(tree), _statements(ast.parse(source)), strict=True)
    return {new.lineno: origins[old] for old, new in pairs if old in origins}


def _statements(tree: ast.AST) -> list[ast.stmt]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
