def intersection(a, b):
    common = set(a) & set(b)
    return [x for x in dict.fromkeys(a) if x in common]

print(intersection([7, 2, 9, 2, 5], [5, 5, 2, 8, 7]))
