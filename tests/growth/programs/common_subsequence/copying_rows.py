# n^3: concatenating
def lcs(s, t):
    row = [0] * (len(t) + 1)
    for a in s:
        above, row = row, [0]
        for j, b in enumerate(t):
            row = row + [above[j] + 1 if a == b else max(row[j], above[j + 1])]
    return row[-1]
