# n log n
import heapq

def median(numbers):
    return heapq.nsmallest(len(numbers) // 2 + 1, numbers)[-1]
