"""The part of a student's program that a draft needs. Nothing here runs it."""

import ast
import builtins
import sys
from collections.abc import Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass

from tracegrade.submission.statements import drop_idle
from tracegrade.syntax.definitions import same_name
from tracegrade.syntax.dependencies import Dependencies, mentioned_in, names_in
from tracegrade.syntax.fstrings import backported
from tracegrade.syntax.hoisting import hoisted

Function = ast.FunctionDef | ast.Lambda


@dataclass(frozen=True)
class Entry:
    """The function that the grader calls: a top-level one, or a method of the class `owner`."""

    name: str
    owner: str
    parameters: tuple[str, ...]


def parse(source: str, function: str) -> ast.Module:
    """A correct program's top-level definitions, at the positions that its recording names."""
    try:
        body = ast.parse(source).body
    except SyntaxError:
        body = ast.parse(backported(source)).body
    kinds = (
        ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom | ast.Assign | ast.AnnAssign
    )
    return ast.Module([s for s in hoisted(body, function) if isinstance(s, kinds)], [])


def find_entry(tree: ast.Module, function: str, first_line: int) -> Entry | None:
    """The function with the assignment's name, or else the one where the trace begins."""
    found = []
    for owner, name, node in _functions(tree.body, ""):
        parameters = [arg.arg for arg in (*node.args.posonlyargs, *node.args.args)]
        static = any("staticmethod" in mentioned_in(d) for d in getattr(node, "decorator_list", ()))
        takes_self = owner and not static
        entry = Entry(name, owner, tuple(parameters[1:] if takes_self else parameters))
        named = same_name(name, function)
        ran = node.lineno <= first_line <= (node.end_lineno or 0)
        if named or ran:
            found.append(((named, ran, name == function, node.lineno), entry))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _functions(body: Sequence[ast.stmt], owner: str) -> Iterator[tuple[str, str, Function]]:
    for statement in body:
        match statement:
            case ast.FunctionDef(name=name):
                yield owner, name, statement
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function):
                yield owner, name, function
            case ast.ClassDef(name=name) if not owner:
                yield from _functions(statement.body, name)


def needed(statements: Iterable[ast.stmt], root: str) -> list[ast.stmt]:
    """The definitions that `root` reaches: functions, classes, imports and constants."""
    definitions = [d for statement in statements for d in _definitions(statement)]
    last = {name: definition for name, definition in definitions if name != "*"}
    reached = Dependencies(({name}, names_in(d).needs) for name, d in last.items()).of({root})
    kept = [d for name, d in definitions if name in reached and last.get(name) is d]
    bound = {name for definition in kept for name in _bound(definition)}
    unknown = reached - bound - set(last) - set(dir(builtins))
    return [d for name, d in definitions if name == "*" and unknown] + kept


def _definitions(statement: ast.stmt) -> Iterator[tuple[str, ast.stmt]]:
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            yield name, _without_prose(statement)
        case ast.Import(names=aliases):
            for alias in aliases:
                if (module := alias.name.partition(".")[0]) in sys.stdlib_module_names:
                    yield alias.asname or module, ast.Import([alias])
        case ast.ImportFrom(module=str(module), names=aliases, level=0):
            if module.partition(".")[0] in sys.stdlib_module_names:
                for alias in aliases:
                    yield alias.asname or alias.name, ast.ImportFrom(module, [alias], 0)
        case (
            ast.Assign(targets=[ast.Name(id=name) as target], value=value)
            | ast.AnnAssign(target=ast.Name(id=name) as target, value=ast.expr() as value)
        ):
            yield name, ast.copy_location(ast.Assign([target], value, lineno=0), statement)


def _without_prose(definition: ast.stmt) -> ast.stmt:
    """Prose can name the student, and annotations need imports that nothing else does."""
    for node in ast.walk(definition):
        drop_idle(node, _is_idle)
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return definition


def _is_idle(statement: ast.stmt) -> bool:
    match statement:
        case ast.Pass() | ast.Expr(ast.Constant() | ast.Call(ast.Name("print"))):
            return True
    return False


def top_level_names(definitions: Iterable[ast.stmt]) -> set[str]:
    """The names that these define, apart from imports."""
    own = (d for d in definitions if not isinstance(d, ast.Import | ast.ImportFrom))
    return {name for definition in own for name, _ in _definitions(definition)}


def rename(definitions: Sequence[ast.stmt], taken: AbstractSet[str]) -> dict[str, str]:
    """Give new names, in place, to whatever the definitions call by a `taken` one."""
    nodes = [node for definition in definitions for node in ast.walk(definition)]
    used = {name for definition in definitions for name in _bound(definition)}
    names = {}
    for name in sorted(used & taken):
        fresh = (f"{name}_{number}" for number in range(2, len(taken) + len(used) + 3))
        names[name] = next(new for new in fresh if new not in taken and new not in used)
    methods = {m for node in nodes if isinstance(node, ast.ClassDef) for m in node.body}
    for node in nodes:
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = names.get(node.arg, node.arg)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef) and node not in methods:
            node.name = names.get(node.name, node.name)
        elif isinstance(node, ast.alias) and (node.asname or node.name) in names:
            node.asname = names[node.asname or node.name]
        elif isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [names.get(name, name) for name in node.names]
    return names


def _bound(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                yield name
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                yield name
            case ast.alias(name=name, asname=alias):
                yield alias or name
