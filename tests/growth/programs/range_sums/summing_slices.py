# n^2: summing
def range_sums(numbers, queries):
    return [sum(numbers[i:j]) for i, j in queries]
