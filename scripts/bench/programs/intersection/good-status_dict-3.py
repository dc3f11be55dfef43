def intersection(a, b):
    if len(a) == 0 or len(b) == 0:
        return []
    status = {}
    for i in range(len(b)):
        status[b[i]] = "new"
    result = []
    for i in range(len(a)):
        if a[i] in status.keys():
            if status[a[i]] == "new":
                result += [a[i]]
                status[a[i]] = "done"
    return result
