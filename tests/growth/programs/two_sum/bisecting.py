# n log n: ordering
import bisect

def has_pair(numbers, target):
    numbers.sort()
    for i, x in enumerate(numbers):
        j = bisect.bisect_left(numbers, target - x, i + 1)
        if j < len(numbers) and numbers[j] == target - x:
            return True
    return False
