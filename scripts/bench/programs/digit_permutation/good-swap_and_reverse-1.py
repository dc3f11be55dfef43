def digit_permutation(digits):
    d = list(digits)
    i = len(d) - 2
    while i >= 0 and d[i] >= d[i + 1]:
        i -= 1
    if i == -1:
        return None
    j = len(d) - 1
    while d[j] <= d[i]:
        j -= 1
    d[i], d[j] = d[j], d[i]
    return "".join(d[:i + 1] + d[i + 1:][::-1])
