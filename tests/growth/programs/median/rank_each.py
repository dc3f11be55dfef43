# n^2: nested loops
def median(numbers):
    ranks = {sum(1 for y in numbers if y < x): x for x in numbers}
    return ranks[len(numbers) // 2]
