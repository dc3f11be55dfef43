def best_between(a, lo, hi):
    if lo == hi:
        return a[lo]
    mid = (lo + hi) // 2
    left = s = a[mid]
    for i in range(mid - 1, lo - 1, -1):
        s += a[i]
        left = max(left, s)
    right = s = a[mid + 1]
    for i in range(mid + 2, hi + 1):
        s += a[i]
        right = max(right, s)
    return max(left + right, best_between(a, lo, mid), best_between(a, mid + 1, hi))

def max_sum(numbers):
    return best_between(numbers, 0, len(numbers) - 1)
