def reverse_list(head):
    def go(rest, so_far):
        if rest is None:
            return so_far
        return go(rest.next, ListNode(rest.val, so_far))

    return go(head, None)
