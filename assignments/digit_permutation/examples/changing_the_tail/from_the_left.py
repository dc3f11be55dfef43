def digit_permutation(digits):
    values = [int(digit) for digit in digits]
    last_rise = None
    for i in range(1, len(values)):
        if values[i - 1] < values[i]:
            last_rise = i - 1
    if last_rise is None:
        return None
    best = last_rise + 1
    for i in range(best, len(values)):
        if values[last_rise] < values[i] <= values[best]:
            best = i
    values[last_rise], values[best] = values[best], values[last_rise]
    values[last_rise + 1 :] = sorted(values[last_rise + 1 :])
    return "".join(str(value) for value in values)
