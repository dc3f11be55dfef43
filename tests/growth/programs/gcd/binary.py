# 1 or log n
def gcd(a, b):
    twos = 1
    while a != b:
        if a % 2 == b % 2 == 0:
            a, b, twos = a // 2, b // 2, 2 * twos
        elif a % 2 == 0:
            a //= 2
        elif b % 2 == 0:
            b //= 2
        else:
            a, b = abs(a - b), min(a, b)
    return a * twos
