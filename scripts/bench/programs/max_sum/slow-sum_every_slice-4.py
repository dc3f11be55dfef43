def max_sum(numbers):
    n = len(numbers)
    return max(sum(numbers[i:j]) for i in range(n) for j in range(i + 1, n + 1))
