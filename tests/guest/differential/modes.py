"""Compiling one source plainly, or through either rewrite with its hooks switched on."""

import ast

from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.recorder import Recorder
from tracegrade.guest.rewriting.counting import CountingRewriter
from tracegrade.guest.rewriting.rewriter import PLACEHOLDER, compile_with
from tracegrade.guest.rewriting.sites import FILE
from tracegrade.guest.rewriting.survey import survey
from tracegrade.guest.rewriting.tracing import TracingRewriter

MODES = ("plain", "counting", "tracing")


def build(source, mode):
    """The code, and a function that gives its hooks fresh fuel and an empty trace."""
    if mode == "plain":
        return compile(source, FILE, "exec", dont_inherit=True), lambda fuel: None
    tree = ast.parse(source)
    if mode == "counting":
        rewriter = CountingRewriter(survey(tree), PLACEHOLDER, ())
        hooks = Counter(rewriter.sites)
    else:
        rewriter = TracingRewriter(survey(tree), PLACEHOLDER)
        hooks = Recorder(rewriter.sites)
    code = compile_with(hooks, rewriter.visit_all(tree.body))

    def restart(fuel):
        hooks.__init__(rewriter.sites)
        hooks.begin(fuel)
        hooks.entries_to_remember = 100
        if mode == "tracing":
            hooks.when_full = lambda: None
            hooks.start_trace()

    return code, restart
