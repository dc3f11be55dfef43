from tracegrade import Assignment


def reference(numbers, target):
    if not numbers:
        return int(target == 0)
    return reference(numbers[1:], target) + reference(numbers[1:], target - numbers[0])


def worst_case(n, rng):
    numbers = [rng.randrange(1, 10**9) for _ in range(n)]
    return numbers, sum(numbers[::2])


assignment = Assignment(
    function="count_subsets",
    reference=reference,
    tests=[([1, 2, 3], 3), ([5], 4), ([2, 2, 2], 4)],
    worst_case=worst_case,
)
