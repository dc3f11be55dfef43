from tracegrade import ANY, choice, inefficient, observe, observe_call


@inefficient(
    "For each node, you walk along the list again to reach the place that you need, such as its "
    "end. Those walks add up: a list twice as long takes four times the work. The first node that "
    "you meet has to end up last, and the second just before it. At which end of a linked list "
    "can you add a node without walking?",
    growth="n^2",
)
def walking_again(values):
    order = values[::-1] if choice("walks the reversed list") else values
    start = 3 if choice("walks only what is left") else 1
    for _ in range(3):
        for value in order[start : start + 2]:
            observe(value, equal=lambda ours, node: ours == node.val)


@inefficient(
    "You keep the items in a Python list, and move or copy that whole list for each node. "
    "`insert(0, x)`, `pop(0)`, slices and `+` all do that, though they look like one step. So "
    "twice as many nodes take four times the work. At which end is a Python list quick to change? "
    "And at which end is a linked list?",
    growth="n^2",
)
def shifting(values):
    for _ in values[2:]:
        if choice("at the front"):
            observe_call(list.insert if choice("inserts") else list.pop, ANY, 0)
        elif choice("builds up"):
            observe_call("+" if choice("joins") else "unpack")
        else:
            observe_call("slice" if choice("slices") else "del")
