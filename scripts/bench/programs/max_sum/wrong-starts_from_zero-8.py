def max_sum(numbers):
    current = 0
    maximum = 0
    for value in numbers:
        current = max(current + value, value)
        maximum = max(maximum, current)
    return maximum
