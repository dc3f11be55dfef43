def common_element(a, b, c):
    i = j = k = 0
    while i < len(a) and j < len(b) and k < len(c):
        biggest = max(a[i], b[j], c[k])
        if a[i] < biggest:
            i += 1
        elif b[j] < biggest:
            j += 1
        elif c[k] < biggest:
            k += 1
        else:
            return biggest
    return None
