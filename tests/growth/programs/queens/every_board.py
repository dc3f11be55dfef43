# exponential: every combination
from itertools import product

def queens(n):
    return sum(
        all(len({c + d * r for r, c in enumerate(board)}) == n for d in (-1, 0, 1))
        for board in product(range(n), repeat=n)
    )
