from tracegrade import (
    ANY,
    choice,
    cover_call,
    cover_loop,
    efficient,
    inefficient,
    keys,
    observe,
    observe_call,
)

INPUTS = [([62, 35, 88, 14, 79, 51],)]


@inefficient(feedback="Each `in` searches the list.", growth="n^2", inputs=INPUTS, unless=())
def rescanning(xs):
    for i, x in enumerate(xs):
        if choice(name="searches what came before"):
            observe_call("in", x, xs[:i], equal=lambda ours, theirs: ours == theirs)
        else:
            observe_call("in", x, ANY)


@inefficient("Each slice is a copy.", unless=["rescanning"])
def copying(xs):
    for i in range(1, len(xs)):
        observe(xs[:i], equal=keys.near)


@efficient(feedback="A set answers at once.", inputs=INPUTS, unless=["copying"])
def remembering(xs):
    seen = set()
    for x in xs:
        seen.add(x)
        observe(value=seen, key=keys.multiset)
    cover_call(function=set)
    cover_loop(max_iterations=len(xs))
