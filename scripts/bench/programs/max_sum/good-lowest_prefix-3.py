import math

def max_sum(numbers):
    prefix = [0]
    for i in range(len(numbers)):
        prefix.append(prefix[i] + numbers[i])
    lowest = 0
    answer = -math.inf
    k = 1
    while k < len(prefix):
        answer = max(answer, prefix[k] - lowest)
        lowest = min(lowest, prefix[k])
        k += 1
    return answer
