from specs._reading import as_numbers, read

from tracegrade import choice, inefficient, observe


@inefficient(
    "For each question, you add up its days one by one. `sum` does that too, though it looks like "
    "one step. The same days are added again and again, so twice the days and twice the questions "
    "take four times the work. What could you work out once, before the first question, so that "
    "any answer takes only a subtraction?",
    growth="n^2",
)
def adding_again(text):
    rain, questions = read(text)
    for start, end in questions:
        if choice("takes the days out"):
            observe(rain[:end] if choice("from day 1") else rain[start:end], key=as_numbers)
        else:
            days = rain[start:end]
            for amount in reversed(days) if choice("backwards") else days:
                observe(amount)
