def common_element(a, b, c):
    days = set(a).intersection(b).intersection(c)
    if len(days) == 0:
        return None
    return min(days)

print(common_element([1, 4, 6, 9], [2, 4, 6], [3, 6, 9]))
