def reverse_list(head):
    if head is None or head.next is None:
        return head
    new = None
    current = head
    while current.next is not None:
        new = ListNode(current.val, new)
        current = current.next
    return new
