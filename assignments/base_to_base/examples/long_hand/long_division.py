DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    row = [DIGITS.index(digit) for digit in digits]
    result = ""
    while any(row):
        remainder = 0
        for i in range(len(row)):
            row[i], remainder = divmod(remainder * source + row[i], target)
        result = DIGITS[remainder] + result
    return result or "0"
