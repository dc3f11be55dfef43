def common_element(a, b, c):
    for number in a:
        if number in b and number in c:
            return number
    return None
