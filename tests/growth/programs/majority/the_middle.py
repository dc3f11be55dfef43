# n log n: sorting
def majority(votes):
    return sorted(votes)[len(votes) // 2]
