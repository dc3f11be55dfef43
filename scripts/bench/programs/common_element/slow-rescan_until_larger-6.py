def is_free(days, d):
    for x in days:
        if x == d:
            return True
        if x > d:   # sorted, so we can stop
            return False
    return False

def common_element(a, b, c):
    n = 0
    while n < len(a):
        if is_free(b, a[n]):
            if is_free(c, a[n]):
                return a[n]
        n += 1
    return None
