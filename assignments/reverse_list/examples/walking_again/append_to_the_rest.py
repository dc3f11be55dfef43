def reverse_list(head):
    if head is None or head.next is None:
        return head
    rest = reverse_list(head.next)
    last = rest
    while last.next:
        last = last.next
    last.next = ListNode(head.val)
    return rest
