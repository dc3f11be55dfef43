def digit_permutation(digits):
    lst = list(digits)
    i = len(lst) - 1
    while i > 0:
        if lst[i] > lst[i - 1]:
            lst[i], lst[i - 1] = lst[i - 1], lst[i]
            return "".join(lst[:i] + sorted(lst[i:]))
        i -= 1
    return None
