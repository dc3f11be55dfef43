def reverse_list(head):
    stack = []
    while head:
        stack.append(head.val)
        head = head.next
    dummy = ListNode()
    tail = dummy
    while len(stack) > 0:
        tail.next = ListNode(stack.pop())
        tail = tail.next
    return dummy.next
