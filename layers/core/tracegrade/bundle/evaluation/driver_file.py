"""Reading the teacher's driver, without running it: what it asks of a program, and its slips.

Running it beside the reference finds most mistakes. But some of its lines run only for a wrong
program, and by then nothing can be blamed on the teacher. So names and imports are checked here.
"""

import ast
import builtins
import symtable
import sys
from collections.abc import Collection, Iterator, Sequence
from importlib.resources import files
from importlib.util import decode_source

from tracegrade.authoring.validation import did_you_mean
from tracegrade.bundle.evaluation.given import MAX_CODE_BYTES, parse
from tracegrade.model.exceptions import BundleError
from tracegrade.model.freezing import frozen
from tracegrade.model.showing import show
from tracegrade.model.values import Snapshot
from tracegrade.submission.parsing import parsed
from tracegrade.syntax.definitions import FUNCTIONS


@frozen
class DriverFile:
    file: str
    source: str
    tree: ast.Module
    run: ast.FunctionDef

    @property
    def helpers(self) -> str:
        """The source of `tracegrade.nodes`, if the driver imports it."""
        if not any(name.startswith("tracegrade") for name, _ in _imports(self.tree)):
            return ""
        return (files("tracegrade") / "nodes.py").read_text(encoding="utf-8")

    def names(self, reference: str, calls: Sequence[Snapshot]) -> list[str]:
        """Each `program.NAME`, then what the reference defines and `getattr` could be given."""
        owners = {"program", *(argument.arg for argument in self.run.args.args[:1])}
        nodes = sorted(ast.walk(self.tree), key=lambda node: getattr(node, "lineno", 0))
        written = [
            node.attr
            for node in nodes
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in owners
            if isinstance(node.ctx, ast.Load)
        ]
        texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
        texts.update(_texts(tuple(calls)))
        body = (parsed(reference) or ast.Module([], [])).body
        defined = [node.name for node in body if isinstance(node, (*FUNCTIONS, ast.ClassDef))]
        return [*dict.fromkeys([*written, *filter(texts.__contains__, defined)])]

    def require_arity(self, arguments: Snapshot) -> None:
        assert isinstance(arguments, tuple)
        parameters, count = self.run.args, len(arguments)  # The tag stands for `program`.
        most = len(parameters.posonlyargs) + len(parameters.args)
        if count < most - len(parameters.defaults) or (count > most and not parameters.vararg):
            raise BundleError(
                f"run({ast.unparse(parameters)}) cannot take the program and the {count - 1} "
                f"argument(s) in {show(arguments)}. Give each test one item for each parameter "
                "after the first.",
                self.file,
                self.run.lineno,
            )


def read_driver(content: bytes, file: str, modules: Collection[str]) -> DriverFile:
    """`modules` are the top-level ones of `given/`. Raises BundleError."""
    if len(content) > MAX_CODE_BYTES:
        raise BundleError(f"A driver holds at most {MAX_CODE_BYTES // 1000} kB.", file)
    tree, source = parse(content, file), decode_source(content)
    runs = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name == "run"]
    if not runs:
        raise BundleError(
            "A driver must define `run(program, ...)`, with one more parameter for each item of "
            "a test, and return the answer from it.",
            file,
            1,
        )
    for name, line in _imports(tree):
        is_known = name.partition(".")[0] in {*sys.stdlib_module_names, *modules}
        if not is_known and not f"{name}.".startswith("tracegrade.nodes."):
            raise BundleError(
                f"The driver cannot import {name}. It runs in the sandbox, where it has the "
                "standard library, given/ and tracegrade.nodes.",
                file,
                line,
            )
    _require_defined_names(tree, source, file)
    return DriverFile(file, source, tree, runs[-1])


def _imports(tree: ast.Module) -> Iterator[tuple[str, int]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            owner = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from ((owner + alias.name, node.lineno) for alias in node.names)


def _require_defined_names(tree: ast.Module, source: str, file: str) -> None:
    if any(name.endswith("*") for name, _ in _imports(tree)):
        return
    top = symtable.symtable(source, file, "exec")
    known, used = {*vars(builtins), "__builtins__"}, set[str]()
    tables = [top]
    for table in tables:
        tables += table.get_children()
        for symbol in table.get_symbols():
            if table is top or symbol.is_global():
                is_bound = symbol.is_assigned() or symbol.is_imported()
                (known if is_bound else used).add(symbol.get_name())
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id in used and node.id not in known:
            raise BundleError(
                f"The driver does not define `{node.id}`.{did_you_mean(node.id, known)} "
                f"If it is the student's or the prelude's, write `program.{node.id}`.",
                file,
                node.lineno,
            )


def _texts(value: Snapshot) -> Iterator[str]:
    if isinstance(value, tuple):
        for part in value:
            yield from _texts(part)
    elif isinstance(value, str):
        yield value
