from collections import deque

from tracegrade import Assignment


def reference(numbers, k):
    result, best = [], deque()
    for i, x in enumerate(numbers):
        while best and numbers[best[-1]] <= x:
            best.pop()
        best.append(i)
        if best[0] <= i - k:
            best.popleft()
        result.append(numbers[best[0]])
    return result[k - 1 :]


def worst_case(n, rng):
    return rng.sample(range(10 * n), n), n // 2


assignment = Assignment(
    function="window_max",
    reference=reference,
    tests=[([1, 3, 2, 1, 0], 2), ([4], 1)],
    worst_case=worst_case,
)
