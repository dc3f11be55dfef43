from tracegrade import Assignment


def worst_case(n, rng):
    """n days and n questions, which each span at least a third of the days and seldom repeat."""
    third = max(1, n // 3)
    rain = [rng.randint(0, 1000) for _ in range(n)]
    questions = [(rng.randint(1, third), rng.randint(n + 1 - third, n)) for _ in range(n)]
    lines = [(n, n), rain, *questions]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


assignment = Assignment(
    script=True,
    reference="solution.py",
    tests="cases",
    # The questions overlap, and none starts on day 1, where its sums would be the running totals.
    inputs=["8 4\n41 17 93 58 26 70 35 84\n2 7\n3 8\n2 6\n4 8\n"],
    worst_case=worst_case,
    max_size=100_000,
)
