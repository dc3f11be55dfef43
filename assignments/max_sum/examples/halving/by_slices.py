from itertools import accumulate


def max_sum(numbers):
    if len(numbers) == 1:
        return numbers[0]
    middle = len(numbers) // 2
    left, right = numbers[:middle], numbers[middle:]
    crossing = max(accumulate(reversed(left))) + max(accumulate(right))
    return max(max_sum(left), max_sum(right), crossing)
