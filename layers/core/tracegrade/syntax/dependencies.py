"""What a function depends on, among the top-level statements of its file.

`names_in` says which globals a statement touches, and `Dependencies` follows them. The guest uses
this to tell set-up from a demo, the linker to cut the reference out of a bundle, and `draft` to
cut a function out of a student's file.
"""

import ast
from collections.abc import Iterable
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field

from tracegrade.syntax.definitions import COMPREHENSIONS, DEFINITIONS, FUNCTIONS, IMPORTS


@dataclass
class Names:
    """What some code does with the names of the scope that it is in, or of those around that."""

    reads: set[str] = field(default_factory=set)
    """Now, or when a function that it defines is called."""
    reads_within: set[str] = field(default_factory=set)
    """Those of `reads` that are inside a function, class or comprehension."""
    binds: set[str] = field(default_factory=set)
    """Assigned, defined or imported. `*` stands for those of a star import."""
    deletes: set[str] = field(default_factory=set)
    mutates: set[str] = field(default_factory=set)
    """The `table` of `table[i] = x`, `table.size = x` or `table.append(x)`."""
    may_mutate: set[str] = field(default_factory=set)
    """The `table` of `table.get(i).append(x)`, but also the `Menu` of `Menu().show()`."""
    changes_later: set[str] = field(default_factory=set)
    """Bound or mutated when a function that it defines is called."""
    members: set[str] = field(default_factory=set)
    """Bound inside a class that it defines."""
    globals: set[str] = field(default_factory=set)
    """Declared `global`, at any depth."""
    nonlocals: set[str] = field(default_factory=set)

    @property
    def changes(self) -> set[str]:
        return self.binds | self.deletes | self.mutates

    @property
    def needs(self) -> set[str]:
        """All that may have to exist for it to work. `count += 1` needs `count`."""
        return self.reads | self.changes | self.changes_later


class Dependencies:
    """Which names need which, from `(names that a statement gives, names that it needs)`."""

    def __init__(self, statements: Iterable[tuple[Iterable[str], AbstractSet[str]]]) -> None:
        self.needs: dict[str, set[str]] = {}
        for given, needed in statements:
            for name in given:
                self.needs.setdefault(name, set()).update(needed)

    def of(self, names: Iterable[str], *, known: AbstractSet[str] = frozenset()) -> set[str]:
        """The names, those that they need, and so on. One that is `known` needs nothing."""
        found = set(names)
        pending = list(found)
        while pending:
            name = pending.pop()
            if name in self.needs and name not in known:
                pending += self.needs[name] - found
                found |= self.needs[name]
        return found


def needed_by(roots: Iterable[str], statements: Iterable[Names]) -> set[str]:
    """The roots, what the statements that change them read, and so on, in linear time."""
    links: list[tuple[set[str], set[str]]] = []
    # By way of a number for each statement, since one may both set and read thousands of names.
    for number, names in enumerate(statements):
        links += (names.changes, {str(number)}), ({str(number)}, names.reads)
    return {name for name in Dependencies(links).of(roots) if not name.isdigit()}


def names_in(*nodes: ast.AST) -> Names:
    found, pending = Names(), list(nodes)
    while pending:
        node = pending.pop()
        if isinstance(node, ast.Name):
            _add_name(node, found)
        elif isinstance(node, (*FUNCTIONS, ast.Lambda)):
            pending += _add_function(node, found)
        elif isinstance(node, ast.ClassDef):
            pending += _add_class(node, found)
        elif isinstance(node, COMPREHENSIONS):
            pending += _add_comprehension(node, found)
        elif isinstance(node, IMPORTS):
            found.binds |= defined_by(node)
        elif isinstance(node, ast.Global):
            found.globals.update(node.names)
        elif isinstance(node, ast.Nonlocal):
            found.nonlocals.update(node.names)
        else:
            _add_mutation(node, found)
            pending += ast.iter_child_nodes(node)
    return found


def defined_by(node: ast.AST) -> set[str]:
    """The names that a `def`, a class or an import binds."""
    if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
        return {node.name}
    aliases = node.names if isinstance(node, IMPORTS) else []
    return {alias.asname or alias.name.partition(".")[0] for alias in aliases}


def mentioned_in(node: ast.AST) -> set[str]:
    """Every variable, whatever its scope."""
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def _always_binds(statement: ast.stmt) -> bool:
    """An `if` or a loop may bind nothing after all, and `size: int` never does."""
    if isinstance(statement, ast.AnnAssign):
        return statement.value is not None
    return isinstance(statement, (ast.Assign, *DEFINITIONS))


def _add_name(node: ast.Name, found: Names) -> None:
    if isinstance(node.ctx, ast.Load):
        found.reads.add(node.id)
    elif isinstance(node.ctx, ast.Store):
        found.binds.add(node.id)
    else:
        found.deletes.add(node.id)


def _add_inner_reads(names: set[str], found: Names) -> None:
    found.reads |= names
    found.reads_within |= names


def _add_mutation(node: ast.AST, found: Names) -> None:
    match node:
        case ast.Subscript(ctx=ast.Load()) | ast.Attribute(ctx=ast.Load()):
            pass
        case ast.Subscript(value=owner) | ast.Attribute(value=owner):
            found.mutates |= mentioned_in(owner)
        case ast.Expr(ast.Call(ast.Attribute(value=ast.Call() as call))):
            found.may_mutate |= mentioned_in(call)
        case ast.Expr(ast.Call(ast.Attribute(value=owner))):
            found.mutates |= mentioned_in(owner)


# Each of these three adds what a scope of its own does, and returns the parts that run outside it.


def _add_function(
    node: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda, found: Names
) -> list[ast.AST]:
    body: list[ast.AST] = [node.body] if isinstance(node, ast.Lambda) else [*node.body]
    inner = names_in(*body)
    parameters = {part.arg for part in ast.iter_child_nodes(node.args) if isinstance(part, ast.arg)}
    declared = inner.globals | inner.nonlocals
    local = (parameters | inner.binds | inner.deletes) - declared
    found.binds |= defined_by(node)
    _add_inner_reads(inner.reads - local, found)
    found.changes_later |= (inner.mutates | inner.changes_later | declared) - local
    found.globals |= inner.globals
    if isinstance(node, ast.Lambda):
        return [node.args]
    return [node.args, *node.decorator_list, *filter(None, [node.returns])]


def _add_class(node: ast.ClassDef, found: Names) -> list[ast.AST]:
    found.binds.add(node.name)
    declared: set[str] = set()
    attributes: set[str] = set()
    for statement in node.body:
        inner = names_in(statement)
        # Its methods look past its attributes, and so does its body until it has bound them.
        _add_inner_reads(inner.reads_within | (inner.reads - attributes), found)
        found.mutates |= inner.mutates - attributes
        found.may_mutate |= inner.may_mutate - attributes
        found.changes_later |= inner.changes_later
        found.globals |= inner.globals
        if isinstance(statement, ast.Global):
            declared |= inner.globals
        found.binds |= inner.binds & declared
        found.members |= (inner.binds - declared) | inner.members
        if _always_binds(statement):
            attributes |= inner.binds - declared
    return [*node.bases, *node.keywords, *node.decorator_list]


def _add_comprehension(
    node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp, found: Names
) -> list[ast.AST]:
    first, *others = node.generators
    results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
    inner = names_in(first.target, *first.ifs, *others, *results)
    local = names_in(*(loop.target for loop in node.generators)).binds
    _add_inner_reads(inner.reads - local, found)
    found.binds |= inner.binds - local  # By `:=`.
    found.mutates |= inner.mutates - local
    found.changes_later |= inner.changes_later - local
    return [first.iter]
