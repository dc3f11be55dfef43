def digit_at(n, base, position):
    while position > 0:
        n //= base
        position -= 1
    d = n % base
    if d < 10:
        return str(d)
    else:
        return chr(ord("a") + d - 10)

def base_to_base(digits, source, target):
    n = int(digits, base=source)
    length = 1
    while target ** length <= n:
        length += 1
    return "".join([digit_at(n, target, p) for p in range(length - 1, -1, -1)])
