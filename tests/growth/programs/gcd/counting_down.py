# n: long loop
def gcd(a, b):
    return next(d for d in range(min(a, b), 0, -1) if a % d == b % d == 0)
