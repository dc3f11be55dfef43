def end_of_stretch(lst, start):
    end = start
    while end < len(lst) and lst[end] == lst[start]:
        end += 1
    return end


def longest_equal(numbers):
    best = 0
    start = 0
    while start < len(numbers):
        end = end_of_stretch(numbers, start)
        if end - start > best:
            best = end - start
        start = end
    return best
