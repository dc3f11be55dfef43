def digit_permutation(digits):
    if list(digits) == sorted(digits, reverse=True):
        return None
    for pos in range(len(digits) - 1, 0, -1):
        if digits[pos - 1] < digits[pos]:
            tail = sorted(digits[pos - 1:])
            bigger = min(x for x in tail if x > digits[pos - 1])
            tail.remove(bigger)
            return digits[:pos - 1] + bigger + "".join(tail)

print(digit_permutation("1243"))
