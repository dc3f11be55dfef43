def length(head):
    n = 0
    while head:
        n += 1
        head = head.next
    return n

def get_node(head, index):
    for i in range(index):
        head = head.next
    return head

def reverse_list(head):
    n = length(head)
    for i in range(n // 2):
        x = get_node(head, i)
        y = get_node(head, n - 1 - i)
        x.val, y.val = y.val, x.val
    return head
