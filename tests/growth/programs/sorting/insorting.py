# n^2: shifting
from bisect import insort

def sort_numbers(numbers):
    result = []
    for x in numbers:
        insort(result, x)
    return result
