def common_element(a, b, c):
    while len(a) > 0 and len(b) > 0 and len(c) > 0:
        if a[0] < b[0]:
            a = a[1:]
        elif b[0] < c[0]:
            b = b[1:]
        elif c[0] < a[0]:
            c = c[1:]
        else:
            return a[0]
    return None
