# n^2: slicing
def balanced(text):
    stack = []
    for c in text:
        if c in "([":
            stack.append(c)
        elif stack and stack[-1] + c in ("()", "[]"):
            stack = stack[:-1]
        else:
            return False
    return not stack
