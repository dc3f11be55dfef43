# n log n
class Node:
    def __init__(self, value):
        self.value, self.left, self.right = value, None, None

def add(node, value):
    if node is None:
        return Node(value)
    if value < node.value:
        node.left = add(node.left, value)
    else:
        node.right = add(node.right, value)
    return node

def walk(node):
    if node:
        yield from walk(node.left)
        yield node.value
        yield from walk(node.right)

def sort_numbers(numbers):
    root = None
    for x in numbers:
        root = add(root, x)
    return list(walk(root))
