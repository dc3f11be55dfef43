# exponential
def queens(n, columns=0, left=0, right=0):
    free, count = ~(columns | left | right) & (2**n - 1), int(columns == 2**n - 1)
    while free:
        bit = free & -free
        free ^= bit
        count += queens(n, columns | bit, (left | bit) << 1, (right | bit) >> 1)
    return count
