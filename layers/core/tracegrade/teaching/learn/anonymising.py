"""A copy of a student's program, cut down to what is graded and without the student's name.

The rules read the source and never run it, so they can be wrong: grade the copy before using it.
"""

import ast
import builtins
import keyword
import re
import sys
import unicodedata
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Final

from tracegrade.bundle.prepared import Exercise
from tracegrade.model.shapes import Shape
from tracegrade.model.students import Student
from tracegrade.submission import Submission
from tracegrade.submission.lexing import COMMENT_OR_STRING, code_only
from tracegrade.submission.parsing import UNREADABLE, parsed
from tracegrade.submission.statements import drop_idle, loaded_body
from tracegrade.syntax.choosing import ranked
from tracegrade.syntax.definitions import DEFINITIONS, FUNCTIONS, IMPORTS, is_among
from tracegrade.syntax.dependencies import Dependencies, mentioned_in, names_in, needed_by
from tracegrade.syntax.hoisting import is_main_guard
from tracegrade.teaching.gradebooks.spelling import unaccented

_BLOCKS: Final = (*FUNCTIONS, ast.ClassDef)
_ALWAYS: Final = "<always>"  # The name given to statements that stay whether or not they are read.
_BINDERS: Final = ("name", "asname", "rest")  # The fields of `def`, `import`, `except` and `case`.
_MAX_NAMES: Final = 200  # Far more words than a signature has. Each is compared with every word.
_RARE_NAME: Final = 5  # Letters. A shorter name turns up inside ordinary words.
_JOINED_NAMES: Final = 8  # Letters. So long a name may be a first and a last one, run together.
_SHORTEST_HALF: Final = 3
_CREDIT: Final = re.compile(
    r"__(author|co[pn]|credit|date|doc|e?mail|licen|maintain|stud|vers)\w*__"
)
_LOGGERS: Final = ("logging", "logger", "log", "warnings")
_LOGS: Final = ("debug", "info", "warn", "warning", "error", "critical", "exception", "basicConfig")
_WORD: Final = re.compile(r"[A-Z]+(?![^\W\d_A-Z])|[A-Z]?[^\W\d_A-Z]+|\d+")
_EMAIL: Final = re.compile(r"([\w.+-]{1,64})@[\w-]+\.[\w.-]+")
_SIGNATURE: Final = re.compile(
    r"""(?: ^[^\w\n]*+ (?:(?:student|full|first|last|my)[ ])? (?:name|student|id|by)s? [ ]?:
          | author s?+ (?:__[ ]?=|[ ]?:) | @author | (?:written|created|submitted)[ ]by\b
        ) (?![ ]+(?:the|an?)[ ](?-i:[a-z])) ([^\n{@]{0,60})""",
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)
_FULL_NAME: Final = re.compile(r"\b(?=([A-Z][^\W\d_A-Z]{1,30}) ([A-Z][^\W\d_A-Z]{1,30})\b)")
_COMMON: Final = """
    py ipynb hw homework lab ps pset ex exercise assignment problem question part task project cs
    solution sol submission attempt final late new old main test student example src tmp temp home
    user work data result res ans answer val value num left right node cur self my the of to on
"""
_LIBRARY: Final = (*dir(builtins), *keyword.kwlist, *dir(str), *dir(dict), *dir(set), *dir(deque))


def anonymous_source(
    submission: Submission, bundle: Exercise, file: str, authors: Sequence[Student] = ()
) -> str | None:
    """One file that should behave as the submission does, or None if none can be made.

    Args:
        file: Its path. The last three parts are searched for the student's name and number.
        authors: Whose it is, where a download says so.
    """
    shape = bundle.shape
    texts = [d.decode(errors="replace") for p, d in bundle.files.items() if "examples/" not in p]
    # A driver may call a method by a name that is in a test.
    asked = {*shape.names, *re.findall(r"\w+", " ".join(texts) if shape.driver else "")}
    teachers = code_only(f"{shape.driver}\n{bundle.prelude}")
    ordinary = _words(_COMMON, *_LIBRARY, bundle.name, bundle.part, *shape.names, teachers)
    try:
        tree = ast.Module(loaded_body(submission, shape.names), [])
        _Tidier(shape).visit(tree)
        roots = _keep_meant_versions(tree, shape)
        tree.body = _needed(tree.body, roots, shape)
        _drop_unused_methods(tree, asked)
        tree.body = _needed(tree.body, roots, shape)
        neighbours = {".", *(part for m in submission.modules for part in m.name.split("."))}
        if not tree.body or not neighbours.isdisjoint(_modules(tree)):
            return None
        student = _Student(submission.source, file, authors, ordinary)
        if not student.remove_from(tree):
            return None
        text = "\n".join(
            f"\n\n{ast.unparse(node)}\n\n" if isinstance(node, _BLOCKS) else ast.unparse(node)
            for node in tree.body
        )
    except UNREADABLE:
        return None
    text = re.sub(r"\n{4,}", "\n\n\n", text).replace(":\n\n", ":\n").strip() + "\n"
    return text if parsed(text) else None


class _Tidier(ast.NodeTransformer):
    """Removes prose, credits, prompts, logs and debugging output, and blocks of only those."""

    def __init__(self, shape: Shape) -> None:
        self._shape = shape

    def generic_visit(self, node: ast.AST) -> ast.AST:
        drop_idle(node, self._is_idle)
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "input":
            node.args = []
        if isinstance(node, ast.Assert):
            node.msg = None
        return super().generic_visit(node)

    def _is_idle(self, node: ast.stmt) -> bool:
        match node:
            case ast.Expr(ast.Constant() | ast.JoinedStr()):
                return True
            case ast.Expr(ast.Call(ast.Name("print" | "pprint" | "display"), keywords=options)):
                return not self._shape.answers_in_print or "stderr" in map(_spelling, options)
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(owner), method))):
                return owner.lower().strip("_") in _LOGGERS and method in _LOGS
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                return bool(_CREDIT.fullmatch(name))
            case ast.If(test=head) | ast.For(iter=head):
                only_looks = _callees(head) <= {"len", "range", "enumerate", "items"}
                return only_looks and all(map(self._is_idle, node.body + node.orelse))
        return False


def _keep_meant_versions(tree: ast.Module, shape: Shape) -> set[str]:
    """Leaves the graded or else the last definition of each name. Returns the graded globals."""
    best = {name: ranked(tree.body, name, shape.arities)[:1] for name in shape.names}
    meant = [definition for found in best.values() for definition in found]
    chosen = [node for definition in meant for node in (definition.statement, definition.node)]
    classes = [node for node in tree.body if isinstance(node, ast.ClassDef)]
    for body in (tree.body, *(node.body for node in classes)):
        last = {_version_of(node): node for node in (*body, *filter(body.__contains__, chosen))}
        for node in body:  # As in `class A(A)` or under `@size.setter`, one may build on another.
            for part in (*getattr(node, "bases", ()), *getattr(node, "decorator_list", ())):
                if _version_of(node) in mentioned_in(part):
                    last.pop(_version_of(node), None)
        last.pop("", None)
        body[:] = [node for node in body if last.get(_version_of(node), node) is node]
    lacking = [name for name, found in best.items() if not found]
    computed = {name for name in names_in(*tree.body).binds if is_among(name, lacking)}
    return {definition.binding for definition in meant} | computed | set(lacking)


def _version_of(node: ast.stmt) -> str:
    match node:
        case ast.Assign([ast.Name(name)], ast.Lambda()):
            return name
    return node.name if isinstance(node, _BLOCKS) else ""


def _needed(body: list[ast.stmt], roots: set[str], shape: Shape) -> list[ast.stmt]:
    found = {node: names_in(node) for node in body if shape.script or not is_main_guard(node)}
    defined = [names for node, names in found.items() if _version_of(node)]
    uses = Dependencies((names.binds, names.reads) for names in defined)
    fills = Dependencies((names.binds, names.changes_later) for names in defined).needs
    imported: set[str] = set()
    for node, names in list(found.items()):
        names.reads |= names.changes_later
        if isinstance(node, IMPORTS):
            if ast.dump(node) in imported:
                del found[node]
            imported.add(ast.dump(node))
        elif isinstance(node, DEFINITIONS) or _version_of(node):
            continue
        elif shape.script:
            is_constant = isinstance(node, ast.Assign) and not _callees(node) and not names.mutates
            names.binds |= set() if is_constant else {_ALWAYS}
        elif (reached := uses.of(names.reads)) & roots or "input" in reached:  # A demonstration.
            if "input" in reached or not isinstance(node, ast.Assign | ast.AnnAssign):
                del found[node]
        elif "setrecursionlimit" in _callees(node):
            names.binds.add(_ALWAYS)
        else:
            names.mutates.update(*(fills.get(name, ()) for name in reached))
    needed = needed_by({*roots, _ALWAYS}, found.values())
    if needed.difference({_ALWAYS}, dir(builtins), *(names.binds for names in found.values())):
        needed.add("*")
    return [node for node, names in found.items() if names.changes & needed]


def _drop_unused_methods(tree: ast.Module, asked: set[str]) -> None:
    """A class with a base keeps all, since the base may call them."""
    classes = [node for node in tree.body if isinstance(node, ast.ClassDef)]
    classes = [node for node in classes if {*map(_spelling, node.bases)} <= {"object"}]
    methods = [m for node in classes for m in node.body if isinstance(m, FUNCTIONS)]
    inside = {part for method in methods for part in ast.walk(method)}
    roots = {_spelling(node) for node in ast.walk(tree) if node not in inside}
    roots |= {m.name for m in methods if m.name.endswith("__") or is_among(m.name, asked)}
    links = (
        ({m.name}, {_spelling(n) for n in ast.walk(m) if isinstance(n, ast.Attribute)})
        for m in methods
    )
    used = Dependencies(links).of(roots)
    for node in classes:
        kept = [m for m in node.body if not isinstance(m, FUNCTIONS) or m.name in used]
        node.body = kept or [ast.Pass()]


def _modules(tree: ast.Module) -> Iterator[str]:
    """The top-level package of each import, or `.` for a relative one."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield "." if node.level else (node.module or "").partition(".")[0]
        elif isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)


class _Student:
    """The words of a student's name and number, and what stands for each in the copy."""

    def __init__(
        self, source: str, file: str, authors: Sequence[Student], ordinary: set[str]
    ) -> None:
        prose = re.findall(rf"__author\w*[^\n]* | {COMMENT_OR_STRING}", source, re.X | re.S)
        signed = _SIGNATURE.findall("\n".join(prose)) + _EMAIL.findall("\n".join(prose))
        # Two capitalised words are as often a title, unless the code has them joined too.
        code = code_only(source).casefold().replace("_", "")
        for pair in [*dict.fromkeys(_FULL_NAME.findall("\n".join(prose)))][:_MAX_NAMES]:
            if "".join(pair).casefold() in code and ordinary.isdisjoint(_words(*pair)):
                signed += pair
        for author in authors:
            signed += (author.name, author.id, author.email.partition("@")[0])
        words = _words(*re.split(r"[/\\]", file)[-3:], *signed)
        words = {word for word in words - ordinary if word.removesuffix("s") not in ordinary}
        self._names = {word for word in words if len(word) >= (4 if word.isdigit() else 2)}
        # A shorter number is far more often one that the program needs.
        self._names |= {author.id for author in authors if re.fullmatch(r"\d{3}", author.id)}
        self._ordinary = ordinary
        self._aliases: dict[str, str] = {}
        taken = source.lower()
        self._fresh = (new for n in count(1) if (new := f"anon{n}") not in taken)

    def remove_from(self, tree: ast.Module) -> bool:
        """Renames only what the program itself binds. False if a name cannot be removed."""
        if len(self._names) > _MAX_NAMES:
            return False
        nodes = list(ast.walk(tree))
        stored = [n for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store)]
        members = names_in(*(n for n in nodes if isinstance(n, ast.ClassDef))).members
        attributes = members | {n.attr for n in stored if isinstance(n, ast.Attribute)}
        parameters = members | {n.arg for n in nodes if isinstance(n, ast.arg)}
        imported = {n.name for n in nodes if isinstance(n, ast.alias) and not n.asname}
        own = {*map(_spelling, stored), *parameters}
        own |= {getattr(n, field, None) or "" for n in nodes for field in _BINDERS}
        for node in nodes:
            match node:
                case ast.Constant(str(text)):
                    node.value = self._hide(_EMAIL.sub("", text))
                case ast.Constant(bytes(data)):
                    node.value = self._hide(data.decode("latin-1")).encode("latin-1")
                case ast.Constant(int(number)) if str(number) in self._names:
                    return False
                case ast.Attribute(attr=name) if name in attributes:
                    node.attr = self._hide(name)
                case ast.keyword(arg=str(name)) | ast.arg(arg=name) if name in parameters:
                    node.arg = self._hide(name)
                case ast.Global() | ast.Nonlocal():
                    node.names = [self._hide(name) for name in node.names]
                case ast.Name(name) if name in own and name not in imported:
                    node.id = self._hide(name)
                case ast.alias():
                    node.asname = node.asname and self._hide(node.asname)
                case _:
                    for field in _BINDERS:
                        if isinstance(bound := getattr(node, field, None), str):
                            setattr(node, field, self._hide(bound))
        return all(m in sys.stdlib_module_names or self._hide(m) == m for m in _modules(tree))

    def _hide(self, text: str) -> str:
        return _WORD.sub(lambda found: self._alias(found[0]), text)

    def _alias(self, word: str) -> str:
        if word not in self._aliases:
            self._aliases[word] = next(self._fresh) if self._is_name(unaccented(word)) else word
        alias = self._aliases[word]
        return alias.title() if alias != word and word[0].isupper() else alias

    def _is_name(self, word: str) -> bool:
        """Names are also run together, in the code or in the path: `lovelaceada`."""
        if word in self._ordinary or word.isdigit():
            return word in self._names
        endings = {"", "s", *self._names}
        return any(
            (len(name) >= _RARE_NAME and name in word)
            or (word.startswith(name) and word[len(name) :] in endings)
            or _is_half_of(name, word)
            for name in self._names
        )


def _is_half_of(name: str, word: str) -> bool:
    is_an_end = name.startswith(word) or name.endswith(word)
    return is_an_end and len(name) >= _JOINED_NAMES and len(word) >= _SHORTEST_HALF


def _words(*texts: str) -> set[str]:
    return set(map(unaccented, _WORD.findall(unicodedata.normalize("NFC", " ".join(texts)))))


def _spelling(node: ast.AST) -> str:
    """The `b` of `b`, `a.b` or `key=a.b`."""
    node = node.value if isinstance(node, ast.keyword) else node
    return getattr(node, "id", "") or getattr(node, "attr", "")


def _callees(node: ast.AST) -> set[str]:
    return {_spelling(part.func) for part in ast.walk(node) if isinstance(part, ast.Call)}
