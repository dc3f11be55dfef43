from tracegrade import choice, inefficient, observe_call


@inefficient(
    "A set can tell at once whether it holds a number, but it forgets the order, and you then sort "
    "to get that back. Sorting takes more than twice the work for twice the numbers. Where could "
    "you find the same numbers already in order?",
    growth="n log n",
)
def sorting_again(a, b, c):
    numbers = set(a) if choice("one list") else set(a) & set(b) if choice("two") else {*a, *b, *c}
    observe_call(sorted, numbers, equal=lambda ours, theirs: ours[0] == set(theirs[0]))
    # A program that searches a list for each of them needs to hear about that first.
    observe_call("lookup")
