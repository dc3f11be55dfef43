def holds(numbers, wanted):
    low, high = 0, len(numbers) - 1
    while low <= high:
        middle = (low + high) // 2
        if numbers[middle] == wanted:
            return True
        if numbers[middle] < wanted:
            low = middle + 1
        else:
            high = middle - 1
    return False


def common_element(a, b, c):
    for number in a:
        if holds(b, number) and holds(c, number):
            return number
    return None
