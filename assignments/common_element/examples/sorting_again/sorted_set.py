def common_element(a, b, c):
    in_a, in_b, in_c = set(a), set(b), set(c)
    for number in sorted(in_a):
        if number in in_b and number in in_c:
            return number
    return None
