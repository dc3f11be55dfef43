# n^2: long loop
def count_divisors(n):
    return sum(a * b == n for a in range(1, n + 1) for b in range(1, n + 1))
