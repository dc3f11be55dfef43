# n log n
from queue import PriorityQueue

def sort_numbers(numbers):
    waiting = PriorityQueue()
    for x in numbers:
        waiting.put(x)
    return [waiting.get() for _ in numbers]
