# n log n
from dataclasses import dataclass

@dataclass(order=True)
class Span:
    start: int
    end: int

def covered(intervals):
    merged = []
    for span in sorted(Span(*pair) for pair in intervals):
        if merged and span.start <= merged[-1].end:
            merged[-1].end = max(merged[-1].end, span.end)
        else:
            merged.append(span)
    return sum(span.end - span.start for span in merged)
