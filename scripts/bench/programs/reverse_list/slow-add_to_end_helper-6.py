def add_to_end(first, value):
    if first == None:
        return ListNode(value)
    cur = first
    while cur.next != None:
        cur = cur.next
    cur.next = ListNode(value)
    return first

def reverse_list(head):
    values = []
    cur = head
    while cur != None:
        values.append(cur.val)
        cur = cur.next
    new_head = None
    for v in reversed(values):
        new_head = add_to_end(new_head, v)
    return new_head
