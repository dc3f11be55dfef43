import itertools

def longest_equal(numbers):
    lengths = [len(list(g)) for k, g in itertools.groupby(numbers)]
    return max(lengths + [0])

print(longest_equal([4, 4, 1, 4, 4, 4]))
