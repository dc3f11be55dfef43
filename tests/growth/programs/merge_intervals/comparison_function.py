# n log n
from functools import cmp_to_key

def covered(intervals):
    events = [(a, 1) for a, _ in intervals] + [(b, -1) for _, b in intervals]
    events.sort(key=cmp_to_key(lambda p, q: p[0] - q[0]))
    total = depth = last = 0
    for at, change in events:
        total += (at - last) * (depth > 0)
        depth, last = depth + change, at
    return total
