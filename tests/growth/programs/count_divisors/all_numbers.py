# n: long loop
def count_divisors(n):
    return len([d for d in range(1, n + 1) if n % d == 0])
