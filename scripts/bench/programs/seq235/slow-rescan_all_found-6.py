def seq235(n):
    if n <= 6:
        return n
    found = [1, 2, 3, 4, 5, 6]
    while len(found) < n:
        last = found[-1]
        options = [x * m for x in found for m in (2, 3, 5) if x * m > last]
        found.append(min(options))
    return found[n - 1]
