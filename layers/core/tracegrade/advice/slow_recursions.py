"""Why a function is called too often, and whether remembering its answers could help."""

import ast
from typing import Final

from tracegrade.advice.operands import arguments, changes_between
from tracegrade.advice.outline import Function, Variable, called
from tracegrade.advice.quoting import fit, quote
from tracegrade.advice.run_parts import Part, Run
from tracegrade.advice.slowdowns import Reading
from tracegrade.advice.variables import is_slice
from tracegrade.growth.orders import CONSTANT, EXPONENTIAL, LINEAR, LOGARITHMIC

# Equal arguments can come up by chance, as equal halves of a list do. This many, and this share
# of the calls at a small size, is no chance. Leaves are never counted, so the share is low.
_MIN_REPEATS: Final = 4
_MIN_REPEATED_SHARE: Final = 1 / 12
_CACHES: Final = ("cache", "lru_cache")


def read_recursion(run: Run, part: Part, outer: Part | None) -> Reading:
    function = part.node if isinstance(part.node, Function) else None
    reference = run.reference.best
    memo = memo_of(run, function) if function else None
    if function and outer and not run.explodes:
        if memo and "replaced" in changes_between(run, run.variables.named(memo), outer):
            return Reading("many calls", "one search")
        if memo is None and _recomputes(part) and _reads_what_changes(run, function):
            return Reading("many calls", "remember the way", fit(run.outline.name_of(function)))
    if function and _recomputes(part):
        state = _state_changed_by(run, function)
        if memo is None and state is None:
            return Reading("repeated calls", _remembering(run, function))
        if reference != EXPONENTIAL and (memo or state):
            return _read_despite_state(run, function, memo, state)
    if run.explodes:
        remedy = "give up early" if reference == EXPONENTIAL else "smaller cases"
        return Reading(
            "every combination", "fewer cases" if memo and _answers(run, memo) else remedy
        )
    if outer and function and _follows_one_link(run, function):
        return Reading("many calls", "remember the way", fit(run.outline.name_of(function)))
    if outer:
        return Reading("many calls", "one walk")
    if reference <= LOGARITHMIC and run.is_worse:
        return Reading("many calls", "calculate" if reference == CONSTANT else "halve")
    return Reading("many calls", "fewer cases" if memo else "fewer calls")


def _follows_one_link(run: Run, function: Function) -> bool:
    match run.recursive_calls(function):
        case [call] if not any(run.outline.loops_around(call)):
            values = arguments(run, function, call).values()
            return any(isinstance(value, ast.Attribute) for value in values)
    return False


def _recomputes(part: Part) -> bool:
    return any(
        charge.repeats >= max(_MIN_REPEATS, _MIN_REPEATED_SHARE * charge.times)
        for charge in part.place.charges
    )


def _read_despite_state(
    run: Run, function: Function, memo: ast.AST | None, state: ast.AST | None
) -> Reading:
    """Calls repeat although the function keeps a record, or it cannot simply be given one."""
    if memo is None:
        return Reading("repeated calls", "return and remember", quote(state))
    forgets = "shrinks" in run.variables.changes(run.variables.named(memo), function)
    return Reading("leaky memo", "finished cases" if forgets else "check the memo", quote(memo))


def memo_of(run: Run, function: Function) -> ast.AST | None:
    """A cache that decorates the function, or a collection that it both fills and consults."""
    outline, variables = run.outline, run.variables
    for decorator in getattr(function, "decorator_list", []):
        names = {getattr(n, "id", getattr(n, "attr", "")) for n in ast.walk(decorator)}
        if not names.isdisjoint(_CACHES):
            return decorator  # type: ignore[no-any-return]
    cycle = [function, *(f for f in outline.reach(function) if function in outline.reach(f))]
    for node in outline.walk(*cycle):
        variable = variables.named(node) if isinstance(node, ast.Name | ast.Attribute) else None
        is_filled = variables.changes(variable, *cycle) & {"grows", "edited"}
        # A dict that is given nothing anywhere was meant as a memo, too.
        is_empty = variable and variables.changes(variable) == {"replaced"} and _is_empty(run, node)
        if (is_filled or is_empty) and _consults(run, node):
            return node
    return None


def _is_empty(run: Run, node: ast.AST) -> bool:
    value = run.variables.resolved(node)
    return isinstance(value, ast.Dict) and not value.keys


def _consults(run: Run, use: ast.AST) -> bool:
    """`x in memo`, or `memo[x]` or `memo.get(x)` in a test or as the answer."""
    parent = run.outline.parent(use)
    if isinstance(parent, ast.Compare):
        return use in parent.comparators and isinstance(parent.ops[0], ast.In | ast.NotIn)
    if isinstance(parent, ast.Attribute):
        return parent.attr == "get"
    if not isinstance(parent, ast.Subscript) or parent.value is not use or is_slice(parent):
        return False
    statement = next(a for a in run.outline.ancestors(use) if isinstance(a, ast.stmt))
    return isinstance(statement, ast.If | ast.Return) and not run.variables.change_at(use)


def _answers(run: Run, memo: ast.AST) -> bool:
    """It is no mere record of the path, which is undone on the way back."""
    return run.variables.changes(run.variables.named(memo)) <= {"edited", "replaced"}


def _state_changed_by(run: Run, function: Function) -> ast.AST | None:
    """Something that outlives a call and that the call changes, which a cache would skip."""
    variables = run.variables
    for node in run.outline.walk(function):
        variable = variables.named(node)
        if variable and variables.change_at(node) and _outlives(run, variable, node, function):
            return node
    return None


def _reads_what_changes(run: Run, function: Function) -> bool:
    """Something that it reads is changed between calls, so equal arguments prove nothing."""
    outline, variables = run.outline, run.variables
    shared = (v for v in variables.read_by(function) if not variables.is_local(v, function))
    for use in (use for variable in shared for use in variables.uses(variable)):
        if variables.change_at(use) in (None, "replaced") or outline.is_within(use, function):
            continue
        owner = outline.function_of(use)
        around = [*outline.loops_around(use), *([owner] if _is_repeated(run, owner) else [])]
        if function in outline.reach(*filter(None, around)):
            return True
    return False


def _is_repeated(run: Run, function: Function | None) -> bool:
    part = run.part_at(function)
    return part is not None and part.recurs_more


def _outlives(run: Run, variable: Variable, use: ast.AST, function: Function) -> bool:
    if not run.variables.is_local(variable, function):
        return True
    is_parameter = any(isinstance(u, ast.arg) for u in run.variables.uses(variable))
    return is_parameter and not isinstance(getattr(use, "ctx", None), ast.Store)


def _remembering(run: Run, function: Function) -> str:
    """Each argument that varies can multiply the number of different calls by n. So can a loop."""
    variables = run.variables
    varying = {
        parameter: value
        for mention in run.recursive_calls(function)
        for parameter, value in arguments(run, function, mention).items()
        if variables.named(value) != variables.named(parameter)
    }
    if any(map(is_slice, run.outline.walk(*map(variables.resolved, varying.values())))):
        return "remember by position"
    has_loop = any(
        run.outline.is_within(p.node, function) and (p.call == "loop" or called(p.node))
        for p in run.parts
        if p.node and p.node is not function
    )
    degree = len(varying) + has_loop
    is_enough = (
        LINEAR <= run.reference.best < EXPONENTIAL and 0 < degree <= run.reference.best.degree
    )
    return "remember" if is_enough else "remember first"
