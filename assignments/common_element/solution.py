def common_element(a, b, c):
    i = j = k = 0
    while i < len(a) and j < len(b) and k < len(c):
        if a[i] == b[j] == c[k]:
            return a[i]
        largest = max(a[i], b[j], c[k])
        if a[i] < largest:
            i += 1
        if b[j] < largest:
            j += 1
        if c[k] < largest:
            k += 1
    return None
