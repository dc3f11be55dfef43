from tracegrade import choice, inefficient, observe_call


def adds_to_the_same(ours, theirs):
    return list(theirs[0]) == ours[0]


@inefficient(
    "As you go along, you keep copying or moving a list. A slice, a `pop(0)` or a `+` of lists "
    "looks like one step, but it handles every item, so twice the numbers take four times the "
    "work. The answer is only a length. Could you leave the list as it is, and keep track of where "
    "you are with a few numbers?",
    growth="n^2",
)
def copying(numbers):
    starts = [i for i in range(1, len(numbers)) if numbers[i] != numbers[i - 1]]
    if choice("adds to a stretch"):
        commonest = max(numbers, key=numbers.count)
        for length in (1, 2, 3):
            observe_call("+", [commonest] * length, equal=adds_to_the_same)
    else:
        # It is what is left of the list that gets cut, which slices of the whole list do not do.
        cut = "slice" if choice("slices") else list.pop if choice("pops") else "del"
        for start in starts[:3]:
            observe_call(cut, numbers[start:])
