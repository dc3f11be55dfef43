def reverse_list(head):
    if head is None:
        return None
    stack = []
    while head:
        stack.append(head)
        head = head.next
    first = last = stack.pop()
    while stack:
        last.next = stack.pop()
        last = last.next
    last.next = None
    return first
