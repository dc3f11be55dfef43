def biggest_exponent(n, base):
    e = 0
    while base ** (e + 1) <= n:
        e += 1
    return e

def base_to_base(digits, source, target):
    table = "0123456789abcdefghijklmnopqrstuvwxyz"
    n = int(digits, source)
    slots = ["0"] * (biggest_exponent(n, target) + 1)
    while n > 0:
        e = biggest_exponent(n, target)
        slots[e] = table[n // target ** e]
        n = n % target ** e
    return "".join(slots[::-1])
