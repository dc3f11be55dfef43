from specs._stacks import pushed, stacks_at

from tracegrade import choice, inefficient, keys, observe, observe_call


def same_numbers(ours, theirs):
    return keys.multiset(ours[0]) == keys.multiset(theirs[0])


@inefficient(
    "To find the smallest number, you look through the whole stack. `min` does that too, though it "
    "looks like one step. So twice as many calls can take four times the work. How can one push "
    "change the answer? And a pop leaves the stack just as it was before a push: what did you know "
    "then that you could have kept?",
    growth="n^2",
    unless=["sorting"],
)
def searching(steps):
    if choice("at each push"):
        numbers = pushed(steps)
        stacks = [numbers[:height] for height in range(3, len(numbers))]
    else:
        # Some programs search only when the smallest number has just been popped.
        stacks = [s[:-1] for s in stacks_at("pop", steps) if len(s) > 2 and s[-1] == min(s)]
    for stack in stacks:
        if choice("min"):
            observe_call(min, stack, equal=same_numbers)
        else:
            for number in stack[-2::-1] if choice("from the top") else stack[1:]:
                observe(number)


@inefficient(
    "You put the numbers in order to find the smallest. Sorting, or keeping a sorted list up to "
    "date, takes more work as the stack grows, and you only ever use the first of them. Can a "
    "number be the answer while a smaller one lies beneath it? Which are worth remembering?",
    growth="n log n",
)
def sorting(steps):
    numbers = pushed(steps)
    for height in range(3, len(numbers) + 1):
        observe(sorted(numbers[:height], reverse=choice("descending")), key=keys.sequence)
