def common_element(a, b, c):
    j = k = 0
    for number in a:
        while j < len(b) and b[j] < number:
            j += 1
        while k < len(c) and c[k] < number:
            k += 1
        if j == len(b) or k == len(c):
            return None
        if b[j] == number and c[k] == number:
            return number
    return None
