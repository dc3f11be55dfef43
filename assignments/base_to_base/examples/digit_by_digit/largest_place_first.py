DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    number = sum(DIGITS.index(digit) * source**place for place, digit in enumerate(digits[::-1]))
    worth = 1
    while worth * target <= number:
        worth *= target
    result = ""
    while worth > 0:
        result += DIGITS[number // worth]
        number %= worth
        worth //= target
    return result
