# n^3: nested loops
def best_sum(numbers):
    n = len(numbers)
    return max(sum(numbers[i:j]) for i in range(n) for j in range(i, n + 1))
