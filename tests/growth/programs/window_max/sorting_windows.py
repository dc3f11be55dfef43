# n^2 log n: resorting
def window_max(numbers, k):
    result = []
    for i in range(len(numbers) - k + 1):
        result.append(sorted(numbers[i:i + k])[-1])
    return result
