"""`python language_runner.py MODULE MODE` prints how each of CPython's own tests in MODULE ends."""

import ast
import doctest
import importlib.util
import json
import sys
import unittest
import warnings

from modes import build

FUEL = 10**15


def main(name, mode):
    warnings.simplefilter("ignore")
    spec = importlib.util.find_spec(f"test.{name}")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    code, restart = build(spec.loader.get_source(spec.name), mode)
    restart(FUEL)
    exec(code, vars(module))
    doctest.compile = lambda source, *rest: compile_example(source, mode, *rest)

    outcomes = {}
    for test in flatten(unittest.defaultTestLoader.loadTestsFromModule(module)):
        restart(FUEL)
        result = unittest.TestResult()
        unittest.TestSuite([test]).run(result)
        problems = [text for _, text in result.errors + result.failures]
        outcomes[test.id().removeprefix(f"{spec.name}.")] = problems
    print("\n" + json.dumps(outcomes))


def compile_example(source, mode, *rest):
    """A doctest's example is rewritten too. It shows the value of an expression statement."""
    plain = compile(source, *rest)
    if mode == "plain":
        return plain
    code, restart = build(ast.unparse(Displaying().visit(ast.parse(source))), mode)
    restart(FUEL)
    return code


class Displaying(ast.NodeTransformer):
    def visit_Expr(self, node):
        display = ast.parse("__import__('sys').displayhook", mode="eval").body
        return ast.Expr(ast.Call(display, [node.value], []))

    def visit_FunctionDef(self, node):
        return node

    visit_ClassDef = visit_AsyncFunctionDef = visit_FunctionDef


def flatten(suite):
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


if __name__ == "__main__":
    main(*sys.argv[1:])
