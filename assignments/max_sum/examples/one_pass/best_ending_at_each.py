def max_sum(numbers):
    ending_at = [numbers[0]]
    for i in range(1, len(numbers)):
        ending_at.append(max(numbers[i], ending_at[i - 1] + numbers[i]))
    return max(ending_at)
