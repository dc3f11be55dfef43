"""Building and reading linked lists and binary trees, for drivers and specs.

    from tracegrade import nodes

    def run(program, values):
        head = nodes.linked_list(values, program.ListNode)
        return nodes.list_values(program.reverse(head))

A builder calls `node(value)` for each node, and then sets its links. A reader follows no link
twice, so a cycle makes a wrong answer that a student can read, not an endless loop.
"""

# A driver's copy of this file runs in the sandbox, so it may import only the standard library.
from collections.abc import Callable, Iterable
from typing import Any

__all__ = ["ListNode", "TreeNode", "binary_tree", "linked_list", "list_values", "tree_values"]


class ListNode:
    """The usual node of a linked list."""

    def __init__(self, val: Any = 0, next: Any = None) -> None:
        self.val = val
        self.next = next


class TreeNode:
    """The usual node of a binary tree."""

    def __init__(self, val: Any = 0, left: Any = None, right: Any = None) -> None:
        self.val = val
        self.left = left
        self.right = right


def linked_list(
    values: Iterable[Any],
    node: Callable[[Any], Any] = ListNode,
    *,
    next: str = "next",
    end: Any = None,
) -> Any:
    """The first node of a list of these values. `end` is what the last one links to."""
    head = end
    for value in reversed([*values]):
        rest, head = head, node(value)
        setattr(head, next, rest)
    return head


def list_values(head: Any, *, value: str = "val", next: str = "next", end: Any = None) -> list[Any]:
    """The values from `head` on. If the list has a cycle, the last item is a text that says so."""
    values: list[Any] = []
    places: dict[int, tuple[int, Any]] = {}
    while head is not end:
        if id(head) in places:
            return [*values, f"a cycle back to index {places[id(head)][0]}"]
        places[id(head)] = len(values), head  # Holding the node keeps its id from being used again.
        values.append(getattr(head, value))
        head = getattr(head, next)
    return values


def binary_tree(
    values: Iterable[Any],
    node: Callable[[Any], Any] = TreeNode,
    *,
    left: str = "left",
    right: str = "right",
) -> Any:
    """The root of a tree, given level by level. `None` is a missing child, which has none."""
    made = [None if value is None else node(value) for value in values]
    children = iter(made[1:])
    for parent in made:
        if parent is not None:
            setattr(parent, left, next(children, None))
            setattr(parent, right, next(children, None))
    return made[0] if made else None


def tree_values(
    root: Any, *, value: str = "val", left: str = "left", right: str = "right"
) -> list[Any]:
    """The inverse of `binary_tree`. A node that is reached twice is a text that says so."""
    values: list[Any] = []
    waiting, seen = [root], set()
    for node in waiting:
        if node is None:
            values.append(None)
        elif id(node) in seen:
            values.append("a node that is reached twice")
        else:
            seen.add(id(node))
            values.append(getattr(node, value))
            waiting += getattr(node, left), getattr(node, right)
    while values and values[-1] is None:
        values.pop()
    return values
