def run(program, steps):
    """A step is a number to push, "pop", "smallest", or "new" to go on with a new stack."""
    stack, answers = program.MinStack(), []
    for step in steps:
        if step == "new":
            stack = program.MinStack()
        elif step == "pop":
            answers.append(stack.pop())
        elif step == "smallest":
            answers.append(stack.smallest())
        else:
            stack.push(step)
    return answers
