def digit_permutation(digits):
    for place in range(len(digits) - 2, -1, -1):
        if digits[place] < digits[place + 1]:
            rest = list(digits[place:])
            larger = min(digit for digit in rest if digit > digits[place])
            rest.remove(larger)
            answer = digits[:place] + larger
            while rest:
                smallest = min(rest)
                rest.remove(smallest)
                answer += smallest
            return answer
    return None
