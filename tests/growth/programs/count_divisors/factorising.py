# 1 or log n or sqrt n
def count_divisors(n):
    count, p = 1, 2
    while p * p <= n:
        power = 0
        while n % p == 0:
            n, power = n // p, power + 1
        count, p = count * (power + 1), p + 1
    return count * (2 if n > 1 else 1)
