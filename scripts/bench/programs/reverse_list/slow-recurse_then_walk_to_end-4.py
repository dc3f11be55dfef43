def reverse_list(head):
    if head is None or head.next is None:
        return head
    rest = reverse_list(head.next)
    last = rest
    while last.next is not None:
        last = last.next
    last.next = head
    head.next = None
    return rest
