from tracegrade import Assignment


def reference(votes):
    lead = 0
    for vote in votes:
        if not lead:
            leader = vote
        lead += 1 if vote == leader else -1
    return leader


def worst_case(n, rng):
    votes = [0] * (n // 2 + 1) + list(range(1, n - n // 2))
    rng.shuffle(votes)
    return (votes,)


assignment = Assignment(
    function="majority",
    reference=reference,
    tests=[([1, 2, 1],), ([3],)],
    worst_case=worst_case,
)
