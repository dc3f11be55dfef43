# n^2: extreme
def window_max(numbers, k):
    return [max(numbers[i:i + k]) for i in range(len(numbers) - k + 1)]
