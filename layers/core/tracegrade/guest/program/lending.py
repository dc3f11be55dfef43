"""The teacher's code that a program may use: the prelude, and the modules and files of `given/`."""

import ast
from binascii import a2b_base64
from functools import cache, partial
from types import CodeType

from tracegrade.guest.hooks.lent import Lender
from tracegrade.guest.program.importing import Importable
from tracegrade.guest.rewriting.counting import CountingRewriter
from tracegrade.guest.rewriting.rewriter import LENT_PLACEHOLDER, compile_with
from tracegrade.guest.rewriting.sites import LENT
from tracegrade.guest.rewriting.survey import survey
from tracegrade.model.protocol import Request
from tracegrade.model.shapes import module_name


class Lent:
    def __init__(self, request: Request, lender: Lender) -> None:
        self._lender = lender
        self._forbidden = request.forbidden
        self.prelude = self._compile(request.prelude)
        self.files = {path: a2b_base64(content) for path, content in request.shape.given}
        # Each is compiled when it is first imported.
        self.modules = {
            name: Importable(cache(partial(self._compile, content)), path.endswith("/__init__.py"))
            for path, content in self.files.items()
            if (name := module_name(path))
        }

    def _compile(self, source: str | bytes) -> CodeType:
        tree = ast.parse(source, LENT)
        rewriter = CountingRewriter(survey(tree), LENT_PLACEHOLDER, self._forbidden)
        return compile_with(None, rewriter.visit_all(tree.body), lent=self._lender, file=LENT)
