# n log n
def longest_rise(numbers):
    tails = [float("inf")] * (len(numbers) + 1)
    for x in numbers:
        tails[bisect_left(tails, x)] = x
    return tails.index(float("inf"))
