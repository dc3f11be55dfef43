# n: long loop
def is_prime(n):
    for d in range(2, n // 2 + 1):
        if n % d == 0:
            return False
    return n > 1
