def common_element(a, b, c):
    shared = set(a) & set(b) & set(c)
    return min(shared) if shared else None
