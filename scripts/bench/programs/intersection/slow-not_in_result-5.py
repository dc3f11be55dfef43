def intersection(a, b):
    b_set = set(b)
    final = []
    for num in a:
        if num in b_set:
            if num not in final:
                final.append(num)
    return final
