DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    row = [0]
    for digit in digits:
        carry = DIGITS.index(digit)
        for i in range(len(row)):
            carry, row[i] = divmod(row[i] * source + carry, target)
        while carry:
            row.append(carry % target)
            carry //= target
    return "".join(DIGITS[value] for value in reversed(row))
