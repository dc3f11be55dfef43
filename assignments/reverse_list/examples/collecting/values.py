def reverse_list(head):
    values = []
    while head is not None:
        values.append(head.val)
        head = head.next
    start = tail = ListNode()
    for value in reversed(values):
        tail.next = ListNode(value)
        tail = tail.next
    return start.next
