from itertools import takewhile

from tracegrade import Assignment


def reference(words):
    same = takewhile(lambda column: len(set(column)) == 1, zip(*words))
    return "".join(column[0] for column in same)


def worst_case(n, rng):
    stem = "".join(rng.choices("abc", k=n))
    return ([stem + rng.choice("xyz") + str(i) for i in range(n)],)


assignment = Assignment(
    function="common_prefix",
    reference=reference,
    tests=[(["abc", "abd"],), (["a"],), (["x", "y"],)],
    worst_case=worst_case,
)
