def digit_permutation(digits):
    wanted = sorted(digits)
    for number in range(int(digits) + 1, 10 ** len(digits)):
        candidate = str(number).zfill(len(digits))
        if sorted(candidate) == wanted:
            return candidate
    return None
