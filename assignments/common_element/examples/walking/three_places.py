def common_element(a, b, c):
    i = j = k = 0
    while i < len(a) and j < len(b) and k < len(c):
        if a[i] == b[j] == c[k]:
            return a[i]
        smallest = min(a[i], b[j], c[k])
        if a[i] == smallest:
            i += 1
        elif b[j] == smallest:
            j += 1
        else:
            k += 1
    return None
