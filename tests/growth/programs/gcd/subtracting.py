# n: long loop
def gcd(a, b):
    while a != b:
        a, b = max(a, b) - min(a, b), min(a, b)
    return a
