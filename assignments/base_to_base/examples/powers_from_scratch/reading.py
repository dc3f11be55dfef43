DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    number = 0
    for i, digit in enumerate(digits):
        worth = 1
        for _ in range(len(digits) - 1 - i):
            worth *= source
        number += DIGITS.index(digit) * worth
    result = ""
    while number:
        result = DIGITS[number % target] + result
        number //= target
    return result or "0"
