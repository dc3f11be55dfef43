DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def write(number, base):
    if number < base:
        return DIGITS[number]
    return write(number // base, base) + DIGITS[number % base]


def base_to_base(digits, source, target):
    number = 0
    for digit in digits:
        number = number * source + DIGITS.find(digit)
    return write(number, target)
