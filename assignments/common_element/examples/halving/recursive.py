def found(numbers, wanted, low, high):
    if low >= high:
        return False
    middle = (low + high) // 2
    if numbers[middle] < wanted:
        return found(numbers, wanted, middle + 1, high)
    if numbers[middle] > wanted:
        return found(numbers, wanted, low, middle)
    return True


def common_element(a, b, c):
    for x in a:
        if found(b, x, 0, len(b)) and found(c, x, 0, len(c)):
            return x
    return None
