# n or n log n
def covered(intervals):
    return len(set().union(*(range(a, b) for a, b in intervals)))
