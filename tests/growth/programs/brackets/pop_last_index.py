# n
def balanced(text):
    stack = []
    for i in range(len(text)):
        if text[i] in "([":
            stack.insert(len(stack), text[i])
        elif len(stack) == 0 or {"(": ")", "[": "]"}[stack.pop(len(stack) - 1)] != text[i]:
            return False
    return len(stack) == 0
