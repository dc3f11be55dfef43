# n: big numbers
def power(base, exponent, modulus):
    return base**exponent % modulus
