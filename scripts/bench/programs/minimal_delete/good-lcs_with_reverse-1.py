def minimal_delete(word):
    back = word[::-1]
    n = len(word)
    above = [0] * (n + 1)
    for x in word:
        row = [0]
        for j in range(n):
            if x == back[j]:
                row.append(above[j] + 1)
            else:
                row.append(max(row[-1], above[j + 1]))
        above = row[:]
    return n - above[n]
