def base_to_base(digits, source, target):
    alpha = "0123456789abcdefghijklmnopqrstuvwxyz"
    if digits == "0":
        return "0"
    x = int(digits, source)
    s = ""
    while x > 0:
        s += alpha[x % target]
        x = int(x / target)
    return s[::-1]
