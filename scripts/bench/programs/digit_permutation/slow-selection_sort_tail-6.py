def digit_permutation(digits):
    a = list(digits)
    spot = None
    for i in range(len(a) - 1):
        if a[i] < a[i + 1]:
            spot = i
    if spot == None:
        return None
    other = spot + 1
    for i in range(spot + 1, len(a)):
        if a[i] > a[spot]:
            other = i
    a[spot], a[other] = a[other], a[spot]
    # put the rest in order
    for i in range(spot + 1, len(a)):
        for j in range(i + 1, len(a)):
            if a[j] < a[i]:
                a[i], a[j] = a[j], a[i]
    return "".join(a)
