# n log n
def median(numbers):
    low, high = min(numbers), max(numbers)
    while low < high:
        middle = (low + high) // 2
        if sum(x <= middle for x in numbers) > len(numbers) // 2:
            high = middle
        else:
            low = middle + 1
    return low
