from tracegrade import nodes


def run(program, values):
    return program.heaviest_branch(nodes.binary_tree(values, program.TreeNode))
