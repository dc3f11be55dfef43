def minimal_delete(word):
    backwards = word[::-1]
    above = [0] * (len(word) + 1)
    for letter in word:
        row = [0]
        for j, other in enumerate(backwards):
            if letter == other:
                row.append(above[j] + 1)
            else:
                row.append(max(above[j + 1], row[j]))
        above = row
    return len(word) - above[-1]
