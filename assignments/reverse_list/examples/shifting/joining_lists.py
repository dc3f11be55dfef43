def reverse_list(head):
    values = []
    node = head
    while node is not None:
        values = [node.val] + values
        node = node.next
    node = head
    while values:
        node.val = values[0]
        values = values[1:]
        node = node.next
    return head
