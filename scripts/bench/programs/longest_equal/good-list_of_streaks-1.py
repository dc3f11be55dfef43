def longest_equal(numbers):
    if len(numbers) == 0:
        return 0
    streaks = [1]
    for i in range(1, len(numbers)):
        if numbers[i] == numbers[i-1]:
            streaks[-1] += 1
        else:
            streaks.append(1)
    return max(streaks)
