from tracegrade import Assignment


def reference(xs):
    return len(set(xs)) < len(xs)


assignment = Assignment(
    function="has_duplicate",
    reference=reference,
    tests=[([],), ([4, 4],), ([3, 1, 2],), ([5, 1, 5],)],
    inputs=[([41, 17, 93, 58, 26, 70],)],
    worst_case=lambda n, rng: (rng.sample(range(10 * n), n),),
    prelude="from collections import Counter",
    forbidden=["sorted", "list.sort"],
    compare=lambda expected, actual: expected == bool(actual),
)
