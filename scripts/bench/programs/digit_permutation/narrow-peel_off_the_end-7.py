def digit_permutation(digits):
    front = digits[:-1]
    back = digits[-1]
    while front != "" and front[-1] >= back[0]:
        back = front[-1] + back
        front = front[:-1]
    if front == "":
        return None
    old = front[-1]
    rest = sorted(back)
    for k in range(len(rest)):
        if rest[k] > old:
            new = rest[k]
            rest[k] = old
            return front[:-1] + new + "".join(rest)
