DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    number = 0
    for digit in digits:
        number = number * source + DIGITS.index(digit)
    result = ""
    while number > 0:
        result = DIGITS[number % target] + result
        number //= target
    return result or "0"
