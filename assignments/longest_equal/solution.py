def longest_equal(numbers):
    longest = 0
    length = 0
    for i in range(len(numbers)):
        if i > 0 and numbers[i] == numbers[i - 1]:
            length += 1
        else:
            length = 1
        if length > longest:
            longest = length
    return longest
