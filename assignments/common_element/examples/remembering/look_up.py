def common_element(a, b, c):
    in_b, in_c = set(b), set(c)
    for number in a:
        if number in in_b and number in in_c:
            return number
    return None
