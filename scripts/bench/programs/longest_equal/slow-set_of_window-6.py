def longest_equal(numbers):
    record = 0
    window = []
    for num in numbers:
        window.append(num)
        # all the same means the set has one thing in it
        if len(set(window)) > 1:
            window = [num]
        record = max(record, len(window))
    return record
