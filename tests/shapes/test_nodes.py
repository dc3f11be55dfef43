"""The helpers for lists and trees, and snapshots of nodes."""

from hypothesis import given
from hypothesis import strategies as st

from tracegrade import keys, nodes
from tracegrade.model.showing import show
from tracegrade.model.values import TOO_LARGE, snapshot, thaw
from tracegrade.model.wire import as_snapshot, decode, encode


class Link:
    empty = ()

    def __init__(self, first):
        self.first = first


@given(st.lists(st.integers()))
def test_a_list_comes_back_also_through_the_wire(values):
    head = nodes.linked_list(values)
    assert nodes.list_values(head) == values
    assert nodes.list_values(thaw(decode(encode(snapshot(head))))) == values


def test_a_list_of_another_make():
    head = nodes.linked_list("ab", Link, next="rest", end=Link.empty)
    assert head.rest.rest == ()
    assert nodes.list_values(head, value="first", next="rest", end=Link.empty) == ["a", "b"]


def test_a_tree_comes_back():
    values = [3, 9, 20, None, None, 15, 7]
    root = nodes.binary_tree(values)
    assert (root.right.left.val, root.left.left) == (15, None)
    assert nodes.tree_values(root) == nodes.tree_values(thaw(snapshot(root))) == values
    assert show(snapshot(root)) == "TreeNode[3, 9, 20, None, None, 15, 7]"
    assert nodes.binary_tree([]) is None and nodes.tree_values(None) == []


def test_cycles_end():
    head, root = nodes.linked_list([1, 2, 3]), nodes.binary_tree([1, 2])
    head.next.next.next, root.right = head.next, root
    assert nodes.list_values(head) == [1, 2, 3, "a cycle back to index 1"]
    assert nodes.tree_values(root) == [1, 2, "a node that is reached twice"]
    copy = thaw(snapshot(head))
    assert copy.next.next.next is copy.next
    assert snapshot(copy) == snapshot(head)
    assert show(snapshot(head)) == "ListNode(1 -> 2 -> 3 -> a cycle)"


def test_a_long_list_is_flat_and_still_bounded():
    head = nodes.linked_list(range(5000))
    assert nodes.list_values(thaw(decode(encode(snapshot(head))))) == [*range(5000)]
    assert show(snapshot(head)).endswith("16 -> ...)")
    assert snapshot(head, 5000) == TOO_LARGE


def test_keys_compare_nodes_by_all_that_they_lead_to():
    def thawed(*lists):
        return keys.multiset(thaw(snapshot([*map(nodes.linked_list, lists)])))

    assert thawed([1, 2], [3]) == thawed([3], [1, 2])
    assert thawed([1, 2], [3]) != thawed([3], [1, 5])


TAGS = st.sampled_from(["nodes", "node", "link", "list", "set", "dict", "raised"])
FORGED = st.recursive(
    st.none() | st.integers(-2, 3) | st.sampled_from(["next", "left", "right", "val"]),
    lambda parts: st.builds(lambda tag, rest: [tag, *rest], TAGS, st.lists(parts, max_size=5)),
)


@given(FORGED)
def test_whatever_a_runner_calls_a_node_can_be_shown_and_compared(data):
    value = as_snapshot(data)
    assert len(show(value)) <= 200
    assert thaw(value) == thaw(value)
