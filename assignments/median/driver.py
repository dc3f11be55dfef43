def run(program, steps):
    """A step is a number to add, "median", or "new" to go on with a new object."""
    numbers, answers = program.RunningMedian(), []
    for step in steps:
        if step == "new":
            numbers = program.RunningMedian()
        elif step == "median":
            answers.append(numbers.median())
        else:
            numbers.add(step)
    return answers
