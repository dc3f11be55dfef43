# n^2: nested loops
def covered(intervals):
    last = max((b for _, b in intervals), default=0)
    return sum(any(a <= x < b for a, b in intervals) for x in range(last))
