# n^2: counting
def majority(votes):
    return max(set(votes), key=votes.count)
