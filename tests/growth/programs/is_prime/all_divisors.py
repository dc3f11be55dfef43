# n: long loop
def is_prime(n):
    return len([d for d in range(1, n + 1) if n % d == 0]) == 2
