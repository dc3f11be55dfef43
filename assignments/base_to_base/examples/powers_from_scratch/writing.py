def power(base, exponent):
    return 1 if exponent == 0 else base * power(base, exponent - 1)


def base_to_base(digits, source, target):
    number = int(digits, source)
    length = 1
    while power(target, length) <= number:
        length += 1
    result = ""
    for place in reversed(range(length)):
        digit, number = divmod(number, power(target, place))
        result += "0123456789abcdefghijklmnopqrstuvwxyz"[digit]
    return result
