def digit_permutation(digits):
    place = len(digits) - 2
    while place >= 0 and digits[place] >= digits[place + 1]:
        place -= 1
    if place < 0:
        return None
    rest = sorted(digits[place:])
    larger = min(digit for digit in rest if digit > digits[place])
    rest.remove(larger)
    return digits[:place] + larger + "".join(rest)
