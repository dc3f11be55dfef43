from tracegrade import choice, inefficient, observe

INPUTS = [("21221121", 3, 2), ("4235142", 6, 5)]


@inefficient(
    "For each digit, you work out what its place is worth from the beginning, one multiplication "
    "or division at a time. So twice the digits take four times the steps. If you know what one "
    "place is worth, how many steps does it take to get to the place next to it?",
    inputs=INPUTS,
)
def powers_from_scratch(digits, source, target):
    number = int(digits, source)
    if choice("multiplies the digit itself"):
        places = list(enumerate(reversed(digits)))
        for place, digit in places if choice("from the right") else reversed(places):
            for power in range(1, place + 1):
                observe(int(digit) * source**power)
        return
    # Whichever end a program starts at, it passes through the same first values several times.
    for _ in range(3):
        for power in (2, 3, 4):
            if choice("divides the number"):
                observe(number // target**power)
            else:
                observe((source if choice("reading") else target) ** power)


@inefficient(
    "You calculate as on paper, and go through a whole row of digits for each digit that you read "
    "or write. So twice the digits take four times the steps. Python's integers can be as large as "
    "you like. If the whole number were in one of them, what would each of those passes become?",
    inputs=[("tq7xk", 36, 29)],
)
def long_hand(digits, source, target):
    number = int(digits, source)
    if choice("long division"):
        for done in range(3):
            for place in (2, 1):
                remainder = number // target**done // source**place % target
                observe(remainder * source)
    else:
        for left in (3, 2, 1):
            for place in (0, 1):
                digit = number // source**left // target**place % target
                observe(digit * source)
