# n
def window_max(numbers, k):
    n = len(numbers)
    left, right = numbers[:], numbers.copy()
    for i in range(1, n):
        if i % k:
            left[i] = max(left[i - 1], numbers[i])
    for i in reversed(range(n - 1)):
        if (i + 1) % k:
            right[i] = max(right[i + 1], numbers[i])
    return list(map(max, right, left[k - 1:]))
