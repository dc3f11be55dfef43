# log n
def is_prime(n):
    if n < 2 or n in (2, 3, 5, 7):
        return n > 1
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    for base in (2, 3, 5, 7):
        x = pow(base, odd, n)
        if x != 1 and all(pow(x, 2 ** r, n) != n - 1 for r in range(twos)):
            return False
    return True
