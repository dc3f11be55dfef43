"""Both strategies come to the same sorted lists, so examples confuse them."""

import statistics

from tracegrade import choice, inefficient, keys, observe, observe_call


def numbers_so_far(steps):
    added = [step for step in steps if isinstance(step, int)]
    return [added[:count] for count in range(4, len(added))]


@inefficient(
    "You sort the numbers again and again, although few have changed since the last time. "
    "`statistics.median` sorts too. Each sort looks at every number, so twice as many calls take "
    "at least four times the work. Yet you only ever use the middle. If you kept the smaller half "
    "and the larger half apart, which number of each would you need? What kind of collection "
    "hands you that one quickly?",
    growth="n^2",
)
def sorting_again(steps):
    for numbers in numbers_so_far(steps):
        if choice("a sort of its own"):
            observe(numbers, key=keys.sequence)
            observe(sorted(numbers), key=keys.sequence)
        elif choice("in place"):
            observe_call(list.sort)
        else:
            observe_call(sorted if choice("sorted") else statistics.median)


@inefficient(
    "You keep the numbers in order, so the median is quick to read. But to make room for a new "
    "number, all those after it have to move along. `insert` and `insort` do that too, however "
    "quickly you find the place. So twice as many numbers mean four times as many moves. Do the "
    "numbers far from the middle have to be in order? What do you need to know about the smaller "
    "half and the larger half, and what kind of collection tells you that quickly?",
    growth="n^2",
    unless=["sorting_again"],
)
def inserting(steps):
    for numbers in numbers_so_far(steps):
        observe(sorted(numbers, reverse=choice("descending")), key=keys.sequence)
