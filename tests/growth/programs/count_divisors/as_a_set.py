# sqrt n
import math

def count_divisors(n):
    return len({x for d in range(1, math.isqrt(n) + 1) if n % d == 0 for x in (d, n // d)})
