"""Where an option is written in the teacher's source."""

import ast


def option_line(source: bytes, option: str, index: int | None = None, *, near: int = 0) -> int:
    """The line of `option=`, or of one item of it, in the call at line `near` (or in any call).

    It is 0 if there is no such option.
    """
    tree = ast.parse(source)
    keyword = _find_option(tree, option, near)
    return (_item_line(tree, keyword.value, index) or keyword.lineno) if keyword else 0


def _find_option(tree: ast.Module, option: str, near: int) -> ast.keyword | None:
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    if near:
        calls = [call for call in calls if call.lineno <= near <= (call.end_lineno or 0)]
    return next((k for call in calls for k in call.keywords if k.arg == option), None)


def _item_line(tree: ast.Module, value: ast.expr, index: int | None) -> int:
    if isinstance(value, ast.Name):
        assignments = (s for s in tree.body if isinstance(s, ast.Assign))
        bound = (s.value for s in assignments if ast.unparse(s.targets[0]) == value.id)
        value = next(bound, value)
    if index is None or not isinstance(value, ast.List | ast.Tuple) or index >= len(value.elts):
        return 0
    if any(isinstance(item, ast.Starred) for item in value.elts[: index + 1]):
        return 0
    return value.elts[index].lineno
