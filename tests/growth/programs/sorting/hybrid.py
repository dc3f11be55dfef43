# n or n log n
from heapq import merge

def sort_numbers(numbers):
    if len(numbers) > 64:
        half = len(numbers) // 2
        return list(merge(sort_numbers(numbers[:half]), sort_numbers(numbers[half:])))
    for i in range(len(numbers)):
        while i and numbers[i - 1] > numbers[i]:
            numbers[i - 1], numbers[i] = numbers[i], numbers[i - 1]
            i -= 1
    return numbers
