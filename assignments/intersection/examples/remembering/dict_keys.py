def intersection(a, b):
    both = set(a) & set(b)
    return [number for number in dict.fromkeys(a) if number in both]
