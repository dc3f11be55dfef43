from tracegrade import choice, inefficient, observe, observe_call


def joined(pieces):
    return "".join(pieces)


def doubled(text):
    return "".join(character * 2 for character in text)


def adds_to_a_list(ours, theirs):
    return not isinstance(theirs[0], str) and joined(theirs[0]) == ours[0]


def joins_again(ours, theirs):
    return joined(theirs[1]).startswith(ours[1])


@inefficient(
    "You take one character off the text at a time. A slice such as `text[1:]`, or a `pop(0)`, "
    "looks like one step, but it copies or moves all the characters that are left. So twice the "
    "text takes four times the work. Could you visit each character, and leave the text as it is?",
    growth="n^2",
)
def cutting_the_text(text):
    for i in range(1, 6):
        if choice("from the front"):
            observe(text[i:], key=joined)
        else:
            observe_call("slice", text[:-i])


@inefficient(
    "For each character, you copy or move much of the result. An `insert`, a `join`, or a `+` "
    "that makes a new list or string looks like one step, but it handles every character that is "
    "there. Even `result + a + b` does, because `result + a` is a new string. So twice the text "
    "takes four times the work. Could you only add to the end of something while you loop, and "
    "make the whole string just once?",
    growth="n^2",
    unless=["cutting_the_text"],
)
def copying_the_result(text):
    for i in range(2, 7):
        front, back = text[:i], text[-i:]
        if choice("inserts from the front"):
            observe(doubled(front) + text[i:], key=joined)
        elif choice("inserts from the back"):
            observe(text[:-i] + doubled(back), key=joined)
        elif choice("adds at the front"):
            observe(doubled(back if choice("goes backwards") else front[::-1]), key=joined)
        elif choice("adds lists"):
            observe_call("+", doubled(front), equal=adds_to_a_list)
        elif choice("joins again"):
            observe_call(str.join, "", doubled(front), equal=joins_again)
        elif choice("f-string"):
            observe_call("format", doubled(front))
        else:
            # One `+` at the end of a string is cheap in CPython, but not two in one expression.
            observe_call("+", doubled(front)[:-1])
