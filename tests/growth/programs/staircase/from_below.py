# n
def contains(rows, x):
    c = 0
    for row in reversed(rows):
        while c < len(row) and row[c] < x:
            c += 1
        if c < len(row) and row[c] == x:
            return True
    return False
