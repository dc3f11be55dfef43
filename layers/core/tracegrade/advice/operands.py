"""What an operation reads, and what becomes of that between one call and the next."""

import ast
from typing import Final

from tracegrade.advice.outline import Function, Loop, Variable, called
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.variables import Change, is_slice

_OWNERS: Final = ("list", "tuple", "str", "bytes", "set", "dict", "collections.deque")


def operand_of(part: Part) -> ast.expr | None:
    """The expression whose size makes the operation dear."""
    match node := part.node:
        case ast.Compare(left=left, comparators=[*_, right]):
            return right if part.call == "in" else left
        case ast.Subscript(value=value) | ast.Starred(value=value) | ast.AugAssign(target=value):
            return value
        case ast.BinOp(left=left, right=right):
            return right if isinstance(left, ast.List | ast.Tuple | ast.Constant) else left
        case ast.Call() if part.call not in ("format", "unpack"):
            return _operand_of_call(part, node)
    return node if isinstance(node, ast.expr) else None


def _operand_of_call(part: Part, call: ast.Call) -> ast.expr | None:
    owner = part.place.last.operation.rpartition(".")[0]
    is_method = (owner in _OWNERS and part.call != "join") or part.call == "most_common"
    if is_method:
        functions = call.func, *call.args, *(keyword.value for keyword in call.keywords)
        methods = (f for f in functions if isinstance(f, ast.Attribute) and f.attr == part.call)
        return next((method.value for method in methods), None)
    if not call.args or not part.call.startswith(called(call)):
        return None
    return call.args[-1 if part.call in ("map", "filter", "nlargest", "nsmallest") else 0]


def sought_by(part: Part) -> ast.expr | None:
    """What a search or a count looks for."""
    match part.node:
        case ast.Compare(left=item):
            return item
        case ast.Call(args=[item, *_]) if called(part.node) == part.call:
            return item
    return None


def changes_between(run: Run, variable: Variable | None, outer: Part) -> set[Change]:
    """What can happen to a variable from one round of `outer` to the next.

    A parameter is followed to the arguments that it is given, and an argument to its parameter.
    """
    region, variables = run.region(outer), run.variables
    found: set[Change] = set()
    pending, seen = [variable], {variable}
    while pending:
        current = pending.pop()
        found |= variables.changes(current, *region)
        for use in variables.uses(current, *region):
            for alias in _aliases(run, use, region):
                if alias is None:
                    found.add("replaced")
                elif alias not in seen:
                    seen.add(alias)
                    pending.append(alias)
    return found


def evolves(run: Run, variable: Variable, outer: Part) -> bool:
    """Its new value is made from its old one, perhaps by way of other variables."""
    region, variables = run.region(outer), run.variables
    uses = variables.uses(variable, *region)
    pending = [_source_of(run, use) for use in uses if variables.change_at(use) == "replaced"]
    if isinstance(outer.node, Function):
        for mention in run.recursive_calls(outer.node):
            given = arguments(run, outer.node, mention)
            pending += (given[use] for use in given if use in uses and not _is_child(given[use]))
    seen: set[Variable] = set()
    while pending:
        sources = variables.read_by(pending.pop()) - seen
        seen |= sources
        changing = (use for source in sources for use in variables.uses(source, *region))
        pending += (_source_of(run, use) for use in changing if variables.change_at(use))
    return variable in seen


def _is_child(node: ast.AST) -> bool:
    return isinstance(node, ast.Attribute | ast.Subscript) and not is_slice(node)


def _source_of(run: Run, use: ast.AST) -> ast.AST:
    """The code from which a variable that is changed here gets its items."""
    change = next(a for a in run.outline.ancestors(use) if isinstance(a, ast.stmt | Loop))
    fields = (getattr(change, field, None) for field in ("iter", "value", "test"))
    return next(filter(None, fields), change)


def _aliases(run: Run, use: ast.AST, region: list[ast.AST]) -> list[Variable | None]:
    """The other names of a value. None stands for a value that is made for the call."""
    outline, variables = run.outline, run.variables
    if isinstance(use, ast.arg):
        function = outline.function_of(use)
        assert function
        calls = [m for m in outline.mentions(function) if outline.is_within(m, *region)]
        given = [arguments(run, function, mention).get(use) for mention in calls]
        is_object = isinstance(outline.parent(function), ast.ClassDef) and (
            use in function.args.args[:1]
        )
        return [] if is_object else [variables.named(value) for value in given] or [None]
    call = outline.parent(use)
    if not isinstance(call, ast.Call) or use is call.func:
        return []
    return [
        variables.named(parameter)
        for function in outline.reach(call.func)[:1]
        for parameter, value in arguments(run, function, call.func).items()
        if value is use and variables.changes(variables.named(parameter)) - {"replaced"}
    ]


def arguments(run: Run, function: Function, mention: ast.AST) -> dict[ast.arg, ast.expr]:
    """What one call gives to each parameter."""
    call = run.outline.parent(mention)
    if not isinstance(call, ast.Call) or call.func is not mention:
        return {}
    parameters = [*function.args.posonlyargs, *function.args.args]
    if isinstance(run.outline.parent(function), ast.ClassDef):
        decorators = getattr(function, "decorator_list", [])
        is_static = any(getattr(d, "id", "") == "staticmethod" for d in decorators)
        parameters = parameters[0 if is_static else 1 :]
    keywords = {keyword.arg: keyword.value for keyword in call.keywords}
    named = {p: keywords[p.arg] for p in parameters if p.arg in keywords}
    return dict(zip(parameters, call.args, strict=False)) | named


def is_constant_in(run: Run, node: ast.AST, outer: Part) -> bool:
    """Whether an expression has the same value in each round of `outer`."""
    if run.outline.reach(node):
        return False
    # The variables of a comprehension or a lambda inside it are its own business.
    free = [v for v in run.variables.read_by(node) if not run.variables.is_local(v, node)]
    is_input = any(called(n) in ("input", "readline", "next") for n in run.outline.walk(node))
    return not is_input and not any(changes_between(run, variable, outer) for variable in free)


def has_one_length(run: Run, piece: ast.AST, outer: Part | None) -> bool:
    """`xs[i : i + k]`, where `k` is the same in each round of `outer`."""
    match piece:
        case ast.Subscript(slice=ast.Slice(lower=start, upper=ast.BinOp(op=ast.Add()) as end)):
            variable = run.variables.named(start)
            if outer and variable and variable == run.variables.named(end.left):
                return is_constant_in(run, end.right, outer)
    return False


def moving_key(run: Run, call: ast.AST, outer: Part) -> ast.expr | None:
    """The body of a lambda in a call, if it asks something else of the items in each round."""
    for node in run.outline.walk(call):
        if isinstance(node, ast.Lambda):
            free = (v for v in run.variables.read_by(node) if not run.variables.is_local(v, node))
            if any("replaced" in changes_between(run, variable, outer) for variable in free):
                return node.body
    return None
