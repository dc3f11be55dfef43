# n or n log n
import random

def median(numbers):
    k = len(numbers) // 2
    while True:
        pivot = random.choice(numbers)
        lower = [x for x in numbers if x < pivot]
        if k == len(lower):
            return pivot
        if k < len(lower):
            numbers = lower
        else:
            k -= len(lower) + 1
            numbers = [x for x in numbers if x > pivot]
