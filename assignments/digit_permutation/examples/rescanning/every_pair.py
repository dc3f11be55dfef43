def digit_permutation(digits):
    items = list(digits)
    for i in range(len(items) - 2, -1, -1):
        for j in range(len(items) - 1, i, -1):
            if items[j] > items[i]:
                items[i], items[j] = items[j], items[i]
                return "".join(items[: i + 1] + sorted(items[i + 1 :]))
    return None
