def reverse_list(head):
    done, node = None, head
    while node:
        node.next, done, node = done, node, node.next
    return done
