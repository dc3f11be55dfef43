"""Random changes to a program that leave what it does alone."""

import ast
import io
import tokenize
from dataclasses import dataclass

from tracegrade.model.values import thaw
from tracegrade.syntax.definitions import FUNCTIONS, is_among

NUMBERS = (7, 26, 64, 100, 250, 999, 1024, 2024, 5000, 10**5, 10**9 + 7)
REMARKS = (
    "CS {number}, homework 3",
    "print({name}({number}))",
    "def {name}(n): O(n^2) for n > {number}",
    "TODO: memoise with a cache, or use sorted() and input()",
    "if __name__ == '__main__': range({number})",
)
NAMES = (
    *("memo", "cache", "seen", "dp", "result", "i", "n", "tmp", "test", "main", "demo", "helper"),
    *("print_it", "table_1000", "x250", "LIMIT", "größe", "_", "sum", "list", "max", "id"),
)
UNREACHED = (
    "for spare in range({number}):\n    print([0] * spare)",
    "spare = sorted(range({number}))",
    "if len(spare) > {number}:\n    raise ValueError({number})",
)
UNUSED = (
    "def unused_{number}(items):\n    return [items.count(x) for x in items[:{number}]]",
    "def old_{number}(n):\n    return n if n < 2 else old_{number}(n - 1) + old_{number}(n - 2)",
    "UNUSED = {number}",
)
GUARD = "if __name__ == '__main__':\n    pass"


@dataclass(frozen=True)
class Disguised:
    source: str
    origins: dict[int, int]
    """For each line: where its statement begins in the plain program. 0 if it was added."""


def disguise(source, exercise, rng, kinds):
    """`kinds` are some of KINDS. With none, the program is only laid out as `ast` would."""
    tree = ast.parse(source)
    for change in (names, dead_code, unused_code, docstrings, demos, main_guard):
        if change.__name__ in kinds:
            change(tree, exercise, rng)
    text = ast.unparse(tree) + "\n"
    for change in (wrapping, blank_lines, comments):
        if change.__name__ in kinds:
            text = _inserting(text, change(text, exercise, rng))
    return Disguised(text, _origins(tree, ast.parse(text)))


def undisguised(source):
    return Disguised(source, _origins(ast.parse(source), ast.parse(source)))


def _origins(old, new):
    """An inner statement comes later in the walk, so it takes its lines from the outer one."""
    origins = {}
    for before, after in zip(_statements(old), _statements(new), strict=True):
        first = min(node.lineno for node in (after, *getattr(after, "decorator_list", ())))
        origins |= dict.fromkeys(range(first, after.end_lineno + 1), before.lineno)
    return origins


def _statements(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]


def _functions(tree):
    return [node for node in ast.walk(tree) if isinstance(node, FUNCTIONS)]


def _added(source):
    tree = ast.parse(source)
    for statement in _statements(tree):
        statement.lineno = 0
    return tree.body


def _filled(templates, exercise, rng):
    name = rng.choice(exercise.shape.names or ("main",))
    return rng.choice(templates).format(number=rng.choice(NUMBERS), name=name)


def names(tree, exercise, rng):
    """Renames locals, parameters and helpers, but nothing that is known outside the file."""
    nodes = [*ast.walk(tree)]
    bound = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    bound |= {n.arg for n in nodes if isinstance(n, ast.arg)} | {f.name for f in _functions(tree)}
    kept = {"self", "cls", *__builtins__, *exercise.prelude.split()}
    for node in nodes:
        match node:
            case ast.Attribute(attr=name) | ast.keyword(arg=name) | ast.ExceptHandler(name=name):
                kept.add(name)
            case ast.alias(name, alias):
                kept.add(alias or name)
            case ast.ClassDef(body=body):
                kept |= {member.name for member in body if isinstance(member, FUNCTIONS)}
                kept |= {m.target.id for m in body if isinstance(m, ast.AnnAssign)}
    old = sorted(name for name in bound - kept if not is_among(name, exercise.shape.names))
    taken = {word.string for word in _tokens(ast.unparse(tree))} | {"print"}
    free = [name for name in (*NAMES, *(f"v{i}" for i in range(len(old)))) if name not in taken]
    new = dict(zip(old, rng.sample(free, len(old)), strict=True))
    for node in nodes:
        if field := {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name"}.get(type(node)):
            setattr(node, field, new.get(getattr(node, field), getattr(node, field)))
        elif isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [new.get(name, name) for name in node.names]


def dead_code(tree, exercise, rng):
    """After a `return`, and under `if False`."""
    for function in _functions(tree):
        if isinstance(function.body[-1], ast.Return):
            function.body += _added(_filled(UNREACHED, exercise, rng))
    blocks = [n for n in ast.walk(tree) if isinstance(n, (*FUNCTIONS, ast.For, ast.While))]
    for block in rng.sample(blocks, min(2, len(blocks))):
        (never,) = _added("if False:\n    pass")
        never.body = _added(_filled(UNREACHED, exercise, rng))
        block.body.insert(rng.randint(1, len(block.body)), never)


def unused_code(tree, exercise, rng):
    for _ in range(2):
        place = rng.randint(1, len(tree.body))
        tree.body[place:place] = _added(_filled(UNUSED, exercise, rng))


def docstrings(tree, exercise, rng):
    for node in (tree, *_functions(tree)):
        if ast.get_docstring(node) is not None:
            del node.body[0]
        node.body[:0] = _added(repr(_filled(REMARKS, exercise, rng)))


def demos(tree, exercise, rng):
    """What a script prints is its answer, so it gets none."""
    if not exercise.shape.script:
        tree.body += _demo(tree, exercise, rng) + _demo(tree, exercise, rng)


def main_guard(tree, exercise, rng):
    (guard,) = _added(GUARD)
    if exercise.shape.script:
        guard.body, tree.body = tree.body, []
    else:
        guard.body = _demo(tree, exercise, rng)
    tree.body.append(guard)


def _demo(tree, exercise, rng):
    number = rng.choice(NUMBERS)
    defined = [node.name for node in tree.body if isinstance(node, FUNCTIONS)]
    if exercise.function not in defined:
        return _added(f"print('Exercise', {number})")
    arguments = thaw(rng.choice(exercise.tests).arguments)
    call = f"{exercise.function}({', '.join(map(repr, arguments))})"
    shown = (f"print({number}, {call})", call, f"shown = {call}\nprint(shown)")
    return _added(rng.choice((*shown, f"for turn in range(2):\n    print({call})")))


def wrapping(text, exercise, rng):
    """Breaks lines inside brackets."""
    depth = 0
    for token in _tokens(text):
        name = tokenize.tok_name[token.type]
        if name in ("FSTRING_START", "FSTRING_END"):  # No line may break between these.
            depth += -100 if name == "FSTRING_START" else 100
        elif name == "OP":
            depth += (token.string in "([{") - (token.string in ")]}")
        can_break = token.string in ("(", "[", ",", "and", "or", "+", "if")
        if depth > 0 and can_break and rng.random() < 0.3:
            yield token.end, "\n" + " " * rng.randrange(12)


def blank_lines(text, exercise, rng):
    for token in _tokens(text):
        if token.type == tokenize.NEWLINE and rng.random() < 0.4:
            yield token.start, "\n" * rng.randint(1, 3)


def comments(text, exercise, rng):
    yield (1, 0), f"# {_filled(REMARKS, exercise, rng)}\n"
    for token in _tokens(text):
        if token.type in (tokenize.NEWLINE, tokenize.NL) and rng.random() < 0.4:
            yield token.start, f"  # {_filled(REMARKS, exercise, rng)}"


def _tokens(text):
    return tokenize.generate_tokens(io.StringIO(text).readline)


def _inserting(text, insertions):
    lines = text.split("\n")
    for (row, column), addition in reversed([*insertions]):
        lines[row - 1] = lines[row - 1][:column] + addition + lines[row - 1][column:]
    return "\n".join(lines)


KINDS = (
    *("names", "dead_code", "unused_code", "docstrings", "demos", "main_guard"),
    *("wrapping", "blank_lines", "comments"),
)
