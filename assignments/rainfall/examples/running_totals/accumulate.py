import sys
from itertools import accumulate

n, q, *numbers = map(int, sys.stdin.buffer.read().split())
totals = [0, *accumulate(numbers[:n])]
answers = [totals[b] - totals[a - 1] for a, b in zip(numbers[n::2], numbers[n + 1 :: 2])]
print("\n".join(map(str, answers)))
