# n log n
import statistics

def median(numbers):
    return statistics.median_high(numbers)
