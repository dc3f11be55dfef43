# n^2: membership
def contains(rows, x):
    return any(x in row for row in rows)
