"""The arguments of a `print` that may be mere debugging. Their work is free while they only show.

Whether `it` is an iterator, or `add` a method that changes a list, is known only as the program
runs. So each argument hands every variable and attribute that it reads to the hook `shown`, which
makes that argument's work count if the value can change something: see `hooks.effects`.
"""

import ast
from collections import Counter
from collections.abc import Callable, Collection
from collections.abc import Set as AbstractSet
from typing import Any, Final

from tracegrade.guest.costs.call_costs import CHANGING

_BINDING: Final = (ast.NamedExpr, ast.Yield, ast.YieldFrom, ast.Await)
_WRITTEN_OUT: Final = (ast.List, ast.Dict, ast.Set, ast.ListComp, ast.DictComp, ast.SetComp)
_TELLING: Final = frozenset(
    {ast.Global, ast.Nonlocal, ast.Subscript, ast.Attribute, ast.AugAssign, ast.Call, ast.Name}
)


def has_plain_effect(argument: ast.AST, *, in_try: bool) -> bool:
    """Whether the source alone shows one. In a `try`, a search that fails is an answer too."""
    return any(
        isinstance(node, _BINDING) or (in_try and getattr(node, "attr", "") == "index")
        for node in ast.walk(argument)
    )


def is_inert(function: Any, parameters: Collection[str], bound: AbstractSet[str]) -> bool:
    """Whether a function is sure to change nothing outside itself, as one that formats a value.

    `bound` are the program's names. To call any but its own is to do who knows what.
    """
    own = _own_containers(function) - set(parameters)

    def may_change(node: ast.AST) -> bool:
        match node:
            case (
                ast.Attribute(value=ast.Name(id=name)) | ast.Subscript(value=ast.Name(id=name))
            ) if name in own:
                return False
            case ast.Global() | ast.Nonlocal():
                return True
            case ast.Subscript(ctx=ast.Store() | ast.Del()) | ast.Attribute(ctx=ast.Store()):
                return True
            case ast.AugAssign(target=ast.Name(id=name)):
                return name in parameters
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in bound:
                return name != getattr(function, "name", "")
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return name in CHANGING and name not in bound
        return False

    return not any(may_change(node) for node in ast.walk(function) if type(node) in _TELLING)


def _own_containers(function: Any) -> set[str]:
    """The locals that only ever name a list, dict or set that the function has written out."""
    stores, made = Counter[str](), Counter[str]()
    for node in ast.walk(function):
        match node:
            case ast.Name(id=name, ctx=ast.Store()):
                stores[name] += 1
            case ast.Assign([ast.Name(id=name)], value) if isinstance(value, _WRITTEN_OUT):
                made[name] += 1
    return {name for name in made if made[name] == stores[name]}


class Showing(ast.NodeTransformer):
    """Passes what a rewritten argument reads through `shown`, but not its own loop variables."""

    def __init__(self, argument: ast.AST, shown: Callable[[ast.expr], ast.expr]) -> None:
        self._shown = shown
        names = (node for node in ast.walk(argument) if type(node) is ast.Name)
        self._own = {name.id for name in names if type(name.ctx) is ast.Store}

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return node if node.id in self._own else self._shown(node)

    def visit_Attribute(self, node: ast.Attribute | ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        is_a_hook = type(node.value) is ast.Constant
        return node if is_a_hook or type(node.ctx) is not ast.Load else self._shown(node)

    visit_Subscript = visit_Attribute
