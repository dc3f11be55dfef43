def longest_equal(numbers):
    longest = 0
    for i in range(len(numbers)):
        count = 0
        for j in range(i, len(numbers)):
            if numbers[j] != numbers[i]:
                break
            count = count + 1
        if count > longest:
            longest = count
    return longest
