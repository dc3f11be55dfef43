def digit_permutation(digits):
    have = [0] * 10
    for i in reversed(range(len(digits))):
        cur = int(digits[i])
        have[cur] += 1
        for up in range(cur + 1, 10):
            if have[up] > 0:
                have[up] -= 1
                answer = digits[:i] + str(up)
                for k in range(10):
                    answer += str(k) * have[k]
                return answer
    return None
