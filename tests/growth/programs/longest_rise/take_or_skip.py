# n^3 or exponential: repeated calls
def longest_rise(numbers, i=0, last=None):
    if i == len(numbers):
        return 0
    skip = longest_rise(numbers, i + 1, last)
    if last is not None and numbers[i] <= last:
        return skip
    return max(skip, 1 + longest_rise(numbers, i + 1, numbers[i]))
