import string
CHARS = string.digits + string.ascii_lowercase

def base_to_base(digits, source, target):
    if source == target:
        return digits
    decimal = 0
    for d in digits:
        decimal = decimal * source + CHARS.index(d)
    place = 1
    while place * target <= decimal:
        place *= target
    result = ""
    while place >= 1:
        times = 0
        while decimal >= place:
            decimal -= place
            times += 1
        result += CHARS[times]
        place //= target
    return result
