from tracegrade import nodes


def run(program, values):
    return nodes.list_values(program.reverse_list(nodes.linked_list(values, program.ListNode)))
