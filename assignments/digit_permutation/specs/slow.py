from itertools import permutations

from tracegrade import choice, inefficient, observe, observe_call


def as_number(candidate):
    return candidate if isinstance(candidate, int) else int("".join(map(str, candidate)))


# Such a program may finish on too few sizes for its growth to be measured.
@inefficient(
    "You go through a huge number of candidates, such as every arrangement of the digits or every "
    "larger number, to find the one that comes next. Each extra digit multiplies that work, and "
    "twenty digits can already be out of reach. Work out by hand what follows 1243, 1324 and "
    "1432. Which digits stay where they are? How can you spot the first one that has to change?",
    growth="exponential",
)
def trying_candidates(digits):
    if choice("counts upwards"):
        for step in range(2, 6):
            observe(int(digits) + step, key=as_number)
    elif choice("permutations"):
        observe_call(permutations)
    else:
        # No swap, sort or reversal gives this arrangement.
        observe(digits[1::2] + digits[::2], key=as_number)
