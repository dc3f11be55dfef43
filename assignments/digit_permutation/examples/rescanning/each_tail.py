def digit_permutation(digits):
    for place in reversed(range(len(digits))):
        tail = digits[place:]
        if max(tail) > digits[place]:
            larger = min(digit for digit in tail if digit > digits[place])
            rest = sorted(tail)
            rest.remove(larger)
            return digits[:place] + larger + "".join(rest)
    return None
