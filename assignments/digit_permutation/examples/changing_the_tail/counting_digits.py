def digit_permutation(digits):
    counts = [0] * 10
    for place in range(len(digits) - 1, -1, -1):
        digit = int(digits[place])
        counts[digit] += 1
        for larger in range(digit + 1, 10):
            if counts[larger] > 0:
                counts[larger] -= 1
                rest = "".join(str(value) * counts[value] for value in range(10))
                return digits[:place] + str(larger) + rest
    return None
