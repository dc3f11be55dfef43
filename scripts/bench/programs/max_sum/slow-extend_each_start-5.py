def max_sum(numbers):
    biggest = numbers[0]
    for start in range(len(numbers)):
        s = 0
        for end in range(start, len(numbers)):
            s += numbers[end]
            if s > biggest:
                biggest = s
    return biggest
