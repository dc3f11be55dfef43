def digit_permutation(digits):
    for place in range(len(digits) - 1, 0, -1):
        if digits[place - 1] < digits[place]:
            rest = sorted(digits[place - 1 :])
            for i, digit in enumerate(rest):
                if digit > digits[place - 1]:
                    return digits[: place - 1] + digit + "".join(rest[:i] + rest[i + 1 :])
    return None
