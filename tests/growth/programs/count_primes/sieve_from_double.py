# n or n log n
def count_primes(n):
    crossed = set()
    count = 0
    for p in range(2, n + 1):
        if p not in crossed:
            count += 1
            for multiple in range(2 * p, n + 1, p):
                crossed.add(multiple)
    return count
