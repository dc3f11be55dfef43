# exponential
def count_subsets(numbers, target):
    sums = [0]
    for x in numbers:
        sums += [s + x for s in sums]
    return sums.count(target)
