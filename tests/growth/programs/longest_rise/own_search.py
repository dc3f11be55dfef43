# n log n
def longest_rise(numbers):
    tails = []
    for x in numbers:
        low, high = 0, len(tails)
        while low < high:
            middle = (low + high) // 2
            if tails[middle] < x:
                low = middle + 1
            else:
                high = middle
        if low == len(tails):
            tails.append(x)
        tails[low] = x
    return len(tails)
