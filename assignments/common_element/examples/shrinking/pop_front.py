def common_element(a, b, c):
    while a and b and c:
        if a[0] == b[0] == c[0]:
            return a[0]
        smallest = min(a[0], b[0], c[0])
        if a[0] == smallest:
            a.pop(0)
        elif b[0] == smallest:
            b.pop(0)
        else:
            c.pop(0)
    return None
