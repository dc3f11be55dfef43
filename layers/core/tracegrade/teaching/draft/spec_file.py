"""Writing a draft's file. Nothing here runs it."""

import ast
import builtins
import copy
import re
from collections import Counter
from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import Any, Final

from tracegrade.bundle.prepared import Exercise
from tracegrade.model.values import thaw
from tracegrade.teaching.draft.editing import OURS, TEMPORARY, Editor
from tracegrade.teaching.draft.options import Option
from tracegrade.teaching.draft.student_code import (
    find_entry,
    needed,
    parse,
    rename,
    top_level_names,
)

STATEMENTS: Final = ("observe", "observe_call", "cover_call", "cover_loop")
LANGUAGE: Final = frozenset({*STATEMENTS, "ANY", "choice", "efficient", "inefficient", "keys"})

_HEADER: Final = """\
# A draft, made from students' code. Loading the bundle runs this file with your own rights.
# Read all of it before you use it. Then see to its feedback and delete this comment.
"""
FEEDBACK: Final = "TODO: write what the student should read."


@dataclass(frozen=True)
class Variant:
    """One example's code with its observations, and the spec's statements that run it."""

    definitions: tuple[ast.stmt, ...]
    body: tuple[ast.stmt, ...]
    parameters: tuple[str, ...]


def make_variant(
    option: Option, bundle: Exercise, taken: AbstractSet[str], parameters: Sequence[str] = ()
) -> Variant | None:
    """None when the example's function cannot be told. It defines none of the `taken` names."""
    tree, recording = parse(option.base.source, bundle.function), option.base.recording
    first = next((t.locations[0] for t in recording.traces if t.locations), None)
    entry = find_entry(tree, bundle.function, recording.locations[first or 0].line)
    if entry is None:
        return None
    editor = Editor(tree)
    for probe, node in [(probe, editor.node(probe.location)) for probe in option.probes]:
        if probe.call:
            call = editor.spell_out_callback(node) if probe.is_callback else node
            editor.observe_call(call, probe.call, probe.arguments)
        else:
            editor.observe(node, probe.location.variable, probe.key)
    definitions = needed([*ast.parse(bundle.prelude).body, *tree.body], entry.owner or entry.name)
    # The file's other variants must still find the builtins, and the spec its parameters.
    shadowed = top_level_names(definitions) & {*dir(builtins), *parameters}
    names = rename(definitions, {*taken, *shadowed, *LANGUAGE, TEMPORARY})
    for node in (node for definition in definitions for node in ast.walk(definition)):
        if isinstance(node, ast.Name):
            node.id = node.id.removeprefix(OURS)
        elif isinstance(node, ast.arg):
            node.arg = node.arg.removeprefix(OURS)

    root = names.get(entry.owner or entry.name, entry.owner or entry.name)
    if not parameters:
        arities = {len(thaw(case.arguments)) for case in bundle.traced}
        own = [names.get(name, name) for name in entry.parameters[: max(arities)]]
        parameters = own if arities == {len(own)} and root not in own else ["*arguments"]
    lines = [_repeated(f"cover_call({name!r})", times) for name, times in option.covers.calls]
    lines += [
        _repeated(f"cover_loop({n})", times) for n, times in Counter(option.covers.loops).items()
    ]
    function = f"{root}().{entry.name}" if entry.owner else root
    lines.append(f"{function}({', '.join(parameters)})")
    return Variant(tuple(definitions), tuple(ast.parse("\n".join(lines)).body), tuple(parameters))


def _repeated(statement: str, times: int) -> str:
    return statement if times == 1 else f"for _ in range({times}): {statement}"


def write(name: str, variants: Sequence[Variant], efficient: bool, arguments: Sequence[str]) -> str:
    """The spec file. `arguments` are the decorator's."""
    body = list(variants[0].body)
    for number, variant in enumerate(variants[1:], 2):
        test = ast.parse(f"choice('variant {number}')", mode="eval").body
        body = [ast.If(test, list(variant.body), body)]
    decorator = "efficient" if efficient else "inefficient"
    definitions = [definition for variant in variants for definition in variant.definitions]
    spec = spec_function(name, variants[0].parameters, body)
    if len(variants) == 1 and (entry := _only_called_by_the_spec(variants[0])):
        definitions.remove(entry)
        spec = copy.copy(entry)
        spec.name, spec.body = name, [*body[:-1], *entry.body]
    imports = [d for d in definitions if isinstance(d, ast.Import | ast.ImportFrom)]
    nodes = (node for statement in (*definitions, spec) for node in ast.walk(statement))
    used = {decorator, *(node.id for node in nodes if isinstance(node, ast.Name))} & LANGUAGE
    # Ours come last, so that no `import *` of the student's can replace them.
    top = [
        "\n".join(sorted({*map(unparse, imports)})),
        f"from tracegrade import {', '.join(sorted(used))}",
    ]
    parts = [
        "\n\n".join(filter(None, top)),
        *(unparse(definition) for definition in definitions if definition not in imports),
        f"@{decorator}({', '.join(arguments)})\n{unparse(spec)}",
    ]
    return _HEADER + "\n" + _with_double_quotes("\n\n\n".join(parts) + "\n")


def _only_called_by_the_spec(variant: Variant) -> ast.FunctionDef | None:
    """The example's function, if it can simply become the spec."""
    called = ast.unparse(variant.body[-1]).partition("(")[0]
    for node in (node for definition in variant.definitions for node in ast.walk(definition)):
        if isinstance(node, ast.Name) and node.id == called:
            return None
    for entry in variant.definitions:
        if isinstance(entry, ast.FunctionDef) and entry.name == called:
            lazy = any(isinstance(node, ast.Yield | ast.YieldFrom) for node in ast.walk(entry))
            return None if lazy or entry.decorator_list or entry.args.defaults else entry
    return None


def _with_double_quotes(source: str) -> str:
    """As formatters write them, wherever that takes no escaping."""
    tree, lines = ast.parse(source), [bytearray(line) for line in source.encode().split(b"\n")]
    nodes = list(ast.walk(tree))
    inner = {part for node in nodes if isinstance(node, ast.JoinedStr) for part in ast.walk(node)}
    for node in nodes:
        if isinstance(node, ast.Constant) and node not in inner:
            line, span = lines[node.lineno - 1], slice(node.col_offset, node.end_col_offset)
            line[span] = re.sub(rb"""^'([^'"\\]*)'$""", rb'"\1"', line[span])
    return b"\n".join(lines).decode()


def spec_function(name: str, parameters: Sequence[str], body: list[ast.stmt]) -> ast.FunctionDef:
    function: Any = ast.parse(f"def {name}({', '.join(parameters)}): pass").body[0]
    function.body = body
    return function  # type: ignore[no-any-return]


def unparse(statement: ast.stmt) -> str:
    return ast.unparse(ast.fix_missing_locations(statement)).strip()
