# n: repeated calls
def power(base, exponent, modulus):
    if exponent < 2:
        return base**exponent % modulus
    half = exponent // 2
    return power(base, half, modulus) * power(base, exponent - half, modulus) % modulus
