# exponential
def count_subsets(numbers, target):
    count = 0
    for mask in range(1 << len(numbers)):
        count += sum(x for i, x in enumerate(numbers) if mask >> i & 1) == target
    return count
