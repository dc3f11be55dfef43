from itertools import groupby

from tracegrade import choice, inefficient, keys, observe, observe_call


def runs(text):
    return [letter + str(len(list(run))) for letter, run in groupby(text)]


def joined(value):
    """The same text for "a3b1", ["a3", "b1"] and [("a", 3), ("b", 1)]."""
    return "".join(map(joined, value)) if isinstance(value, (list, tuple)) else str(value)


def adds_to_a_list(ours, theirs):
    return not isinstance(theirs[0], str) and joined(theirs[0]) == ours[0]


@inefficient(
    "You take letters off the text as you go. A slice such as `text[count:]`, an `lstrip` or a "
    "`pop(0)` looks like one step, but it copies or moves all the letters that are left. With many "
    "short runs, twice the text takes four times the work. Could you leave the text as it is, and "
    "only remember how far you have got?",
    growth="n^2",
)
def cutting_the_text(text):
    for i in range(1, len(text) - 1):
        if text[i] != text[i - 1]:
            observe(text[i:], key=keys.sequence)


@inefficient(
    "For each run, you copy or move the whole result so far. A `+` that makes a new list or string "
    "looks like one step, but it handles all that is there. Even `result + letter + number` does, "
    "because `result + letter` is a new string. With many short runs, twice the text takes four "
    "times the work. What can grow at its end without being copied, and how could you turn that "
    "into a string just once?",
    growth="n^2",
    unless=["cutting_the_text"],
)
def copying_the_result(text):
    pieces = runs(text)
    for i in range(2, len(pieces) - 1):
        result = "".join(pieces[:i])
        if choice("adds at the front"):
            observe(pieces[-i:], key=joined)
        elif choice("adds lists"):
            observe_call("+", result, equal=adds_to_a_list)
        elif choice("f-string"):
            observe_call("format", result)
        elif choice("rewrites the last count"):
            observe_call("slice", result[:-1] + "1")
        else:
            # One `+` at the end of a string is cheap in CPython, but not two in one expression.
            observe_call("+", result + pieces[i][0])
