def max_sum(numbers):
    stretch = []
    record = None
    for num in numbers:
        if sum(stretch) < 0:
            stretch = []
        stretch.append(num)
        if record is None or sum(stretch) > record:
            record = sum(stretch)
    return record
