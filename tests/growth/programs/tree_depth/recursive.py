# n
def depth(children, node=0):
    return 1 + max((depth(children, child) for child in children.get(node, [])), default=0)
