def seq235(n):
    candidates = {1}
    for step in range(n):
        smallest = min(candidates)
        candidates.remove(smallest)
        candidates.update([smallest * 2, smallest * 3, smallest * 5])
    return smallest
