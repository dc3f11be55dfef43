# n log n
def longest_rise(numbers):
    rank = {x: i for i, x in enumerate(sorted(set(numbers)), 1)}
    tree = [0] * (len(rank) + 1)
    for x in numbers:
        best, i = 0, rank[x] - 1
        while i:
            best = max(best, tree[i])
            i -= i & -i
        i = rank[x]
        while i < len(tree):
            tree[i] = max(tree[i], best + 1)
            i += i & -i
    return max(tree)
