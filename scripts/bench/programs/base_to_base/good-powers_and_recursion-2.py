def value(ch):
    if ch.isdigit():
        return int(ch)
    return ord(ch) - 87

def symbol(v):
    return str(v) if v < 10 else chr(v + 87)

def write(n, base, out):
    if n >= base:
        write(n // base, base, out)
    out.append(symbol(n % base))

def base_to_base(digits, source, target):
    total = sum(value(d) * source ** p for p, d in enumerate(reversed(digits)))
    out = []
    write(total, target, out)
    return "".join(out)
