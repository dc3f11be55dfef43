DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    number = 0
    for digit in digits:
        number = number * source + DIGITS.index(digit)
    result = ""
    while number > 0:
        times = 0
        while number >= target:
            number -= target
            times += 1
        result = DIGITS[number] + result
        number = times
    return result or "0"
