from tracegrade import choice, inefficient, observe, observe_call


def members(value):
    """What a set or dict holds. A list is not accepted: asking one is a search."""
    return frozenset(value.keys() if isinstance(value, dict) else value | set())


@inefficient(
    "You use a set or a dict to find the shared numbers, which is the right idea. But to leave out "
    "repeats, or to get the order right, you still search a list for each of them. So when many "
    "numbers are shared, lists twice as long take four times the work. If you go through `a` just "
    "once, how could you know, without searching, whether you have already taken a number?",
    growth="n^2",
)
def one_search_left(a, b):
    shared = [number for number in dict.fromkeys(a) if number in b]
    observe(set(b) if choice("keeps all of b") else set(shared), key=members)
    for place in range(2, len(shared)):
        if choice("searches the answer"):
            observe_call("in", shared[place], shared[:place])
        elif choice("searches the start of a"):
            observe_call("in", shared[place], a[: a.index(shared[place])])
        else:
            observe_call(list.index, a)
