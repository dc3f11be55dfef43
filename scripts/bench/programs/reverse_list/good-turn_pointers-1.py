def reverse_list(head):
    before = None
    node = head
    while node != None:
        after = node.next
        node.next = before
        before = node
        node = after
    return before
