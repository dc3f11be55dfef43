def common_element(a, b, c):
    for x in a:
        for y in b:
            if x == y:
                for z in c:
                    if y == z:
                        return x
    return None
