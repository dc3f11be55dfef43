# n^2: big numbers
def power(base, exponent, modulus):
    result = 1
    for _ in range(exponent):
        result *= base
    return result % modulus
