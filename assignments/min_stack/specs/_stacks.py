def pushed(steps):
    return [step for step in steps if isinstance(step, int)]


def stacks_at(wanted, steps):
    """What the stack holds, from the bottom up, just before each step of this name."""
    stack = []
    for step in steps:
        if step == wanted:
            yield list(stack)
        if step == "pop":
            stack.pop()
        elif step != "smallest":
            stack.append(step)
