"""One pass of a loop, and the questions that tell what it is for."""

import ast
from collections.abc import Iterator
from functools import cached_property
from typing import Final

from tracegrade.advice.outline import Loop, Variable, called
from tracegrade.advice.run_parts import Part, Run
from tracegrade.model.freezing import frozen

ORDERINGS: Final = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)

Purpose = tuple[str, ast.AST | None]
"""A remedy, and the code that it speaks of."""


@frozen
class Pass:
    run: Run
    loop: Loop
    outer: Part | None

    @cached_property
    def body(self) -> list[ast.AST]:
        return self.run.outline.repeated_by(self.loop)

    @cached_property
    def nodes(self) -> list[ast.AST]:
        return list(self.run.outline.walk(*self.body))

    @cached_property
    def conditions(self) -> list[ast.expr]:
        """The tests of the `if`s inside it, and a comprehension's own."""
        tests = [node.test for node in self.nodes if isinstance(node, ast.If)]
        return [*tests, *getattr(self.loop, "ifs", ())]

    @cached_property
    def moving(self) -> set[Variable]:
        """The variables that change from round to round."""
        variables = self.run.variables
        return {v for v in variables.read_by(*self.body) if variables.changes(v, *self.body)}

    @cached_property
    def cursors(self) -> set[Variable]:
        """Those that say where the loop has got to."""
        at = self.loop.test if isinstance(self.loop, ast.While) else self.loop.target
        return self.run.variables.read_by(at) & self.moving

    @property
    def consumer(self) -> str:
        """The function that each pass of a comprehension is handed to."""
        outline = self.run.outline
        whole = outline.parent(self.loop)
        if not (whole and isinstance(self.loop, ast.comprehension)):
            return ""
        is_later_clause = (
            self.outer and self.outer.node and outline.parent(self.outer.node) is whole
        )
        return "" if is_later_clause else called(outline.parent(whole))

    @cached_property
    def rounds(self) -> set[Variable]:
        """The variables that say where the outer loop has got to."""
        node = self.outer.node if self.outer else None
        return Pass(self.run, node, None).cursors if isinstance(node, Loop) else set()

    @property
    def ignores_its_cursor(self) -> bool:
        """As `for _ in range(k)` does."""
        if isinstance(self.loop, ast.While):
            return False
        return not self.cursors & self.run.variables.read_by(*self.body[1:])

    def moves(self, node: ast.AST) -> bool:
        return bool(self.run.variables.read_by(self.run.variables.resolved(node)) & self.cursors)

    def comparisons(self, *operators: type) -> Iterator[ast.Compare]:
        for node in self.nodes:
            if isinstance(node, ast.Compare) and isinstance(node.ops[0], operators):
                yield node

    def stores(self) -> Iterator[ast.expr]:
        """The targets of its assignments, without the loop's own."""
        for node in self.nodes:
            is_target = isinstance(node, ast.Name | ast.Subscript | ast.Attribute)
            if is_target and isinstance(getattr(node, "ctx", None), ast.Store):
                assert isinstance(node, ast.expr)
                if self.run.variables.named(node) not in self.cursors:
                    yield node

    def starts_afresh(self, variable: Variable | None) -> bool:
        """It is given a new value before each pass."""
        variables = self.run.variables
        uses = variables.uses(variable, *self.run.region(self.outer)) if self.outer else []
        outside = (use for use in uses if not self.run.outline.is_within(use, *self.body))
        return any(variables.change_at(use) == "replaced" for use in outside)

    @property
    def scanned(self) -> set[Variable]:
        """The collections that it goes through."""
        variables = self.run.variables
        items = [n for n in self.nodes if isinstance(n, ast.Subscript) and self.moves(n.slice)]
        sources = [*items, getattr(self.loop, "iter", None)]
        return {variable for source in sources if (variable := variables.holder(source))}

    @property
    def counts(self) -> bool:
        is_step = (
            isinstance(node, ast.AugAssign | ast.BinOp)
            and isinstance(node.op, ast.Add)
            and isinstance(getattr(node, "value", getattr(node, "right", None)), ast.Constant)
            and self._is_total(node)
            for node in self.nodes
        )
        return self.consumer in ("sum", "len") or any(is_step)

    def _is_total(self, node: ast.AST) -> bool:
        statement = node if isinstance(node, ast.AugAssign) else self.run.outline.parent(node)
        return any(self.run.outline.parent(store) is statement for store in self.stores())


def against_one_value(scan: Pass, *operators: type) -> Iterator[ast.Compare]:
    """Comparisons of each item with something that stays the same for the whole pass."""
    variables = scan.run.variables
    for test in scan.comparisons(*operators):
        sides = [test.left, *test.comparators]
        moving = [variables.resolved(side) for side in sides if scan.moves(side)]
        others = variables.read_by(*(side for side in sides if not scan.moves(side)))
        is_position = len(moving) == 1 and not variables.read_by(*moving) & scan.scanned
        is_item = not is_position or variables.holder(getattr(scan.loop, "iter", None))
        if len(moving) == 1 and is_item and not others & scan.moving - scan.scanned:
            yield test
