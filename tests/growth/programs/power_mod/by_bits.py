# log n
def power(base, exponent, modulus):
    result = 1
    for bit in f"{exponent:b}":
        result = result**2 * base ** int(bit) % modulus
    return result
