def node_at(head, position):
    for _ in range(position):
        head = head.next
    return head


def reverse_list(head):
    length, node = 0, head
    while node:
        length += 1
        node = node.next
    for i in range(length // 2):
        left, right = node_at(head, i), node_at(head, length - 1 - i)
        left.val, right.val = right.val, left.val
    return head
