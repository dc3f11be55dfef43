# n
class Stack:
    def __init__(self):
        self.items = []

    def push(self, item):
        self.items.append(item)

    def pop(self):
        top = self.items[-1]
        del self.items[-1]
        return top

    def empty(self):
        return self.items == []

def balanced(text):
    stack = Stack()
    for c in text:
        if c in ["(", "["]:
            stack.push(c)
        elif stack.empty() or stack.pop() + c not in ("()", "[]"):
            return False
    return stack.empty()
