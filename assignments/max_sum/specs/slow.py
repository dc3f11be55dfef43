"""These need different advice, but come to the same sums, so examples confuse them."""

from tracegrade import choice, inefficient, keys, observe, observe_call


def same_stretch(ours, theirs):
    return keys.sequence(ours[0]) == keys.sequence(theirs[0])


@inefficient(
    "You try every stretch, and add each one up from its beginning. `sum` does that too, though "
    "it looks like one step. A list twice as long has four times as many stretches, each twice as "
    "long: at least eight times the work. How does a stretch's sum follow from that of the "
    "stretch one item shorter? And if you knew the best stretch that ends at one item, what could "
    "the best one that ends at the next item be?",
    growth="n^3",
)
def adding_again(numbers):
    if choice("sum"):
        observe_call(sum, numbers[1:6], equal=same_stretch)
    else:
        # Each longer stretch from the same start passes through these totals again.
        for _ in range(3):
            for end in (3, 4):
                observe(sum(numbers[1:end]))


@inefficient(
    "For each place where a stretch could start or end, you go through the list again for its "
    "other end. So a list twice as long takes at least four times the work. Suppose that you know "
    "the best sum of a stretch that ends at one item. When is that stretch worth continuing to "
    "the next item, and when would you start afresh?",
    growth="n^2",
    unless=["adding_again"],
)
def every_stretch(numbers):
    # These overlap, and so one pass would not add up both.
    stretches = [numbers[3:7], numbers[5:9]]
    for stretch in stretches[::-1] if choice("from the right") else stretches:
        observe(sum(stretch))


@inefficient(
    "For each item, you add up, search or copy a whole part of the list again. `sum`, `min`, "
    "`max`, slices and `+` all go through a list, though they look like one step. So a list twice "
    "as long takes at least four times the work. Little changes from one item to the next. Which "
    "few numbers could you keep up to date instead?",
    growth="n^2",
    unless=["adding_again", "every_stretch"],
)
def hidden_passes(numbers):
    for _ in range(len(numbers) // 2):
        observe_call(sum if choice("sum") else "slice" if choice("slices") else "+")
