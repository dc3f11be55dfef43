# n log n
def sort_numbers(numbers):
    if len(numbers) < 2:
        return numbers
    half = len(numbers) // 2
    left, right = sort_numbers(numbers[:half]), sort_numbers(numbers[half:])
    merged, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]
