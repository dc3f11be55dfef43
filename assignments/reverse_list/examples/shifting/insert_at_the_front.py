def reverse_list(head):
    values = []
    while head:
        values.insert(0, head.val)
        head = head.next
    start = tail = ListNode()
    for value in values:
        tail.next = ListNode(value)
        tail = tail.next
    return start.next
