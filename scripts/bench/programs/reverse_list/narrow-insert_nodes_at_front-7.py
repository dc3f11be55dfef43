def reverse_list(head):
    if not head:
        return None
    nodes = []
    p = head
    while p:
        nodes.insert(0, p)
        p = p.next
    for i in range(len(nodes) - 1):
        nodes[i].next = nodes[i + 1]
    nodes[-1].next = None
    return nodes[0]
