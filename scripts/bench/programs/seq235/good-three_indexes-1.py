def seq235(n):
    seq = [1]
    two = three = five = 0
    while len(seq) < n:
        nxt = min(seq[two] * 2, seq[three] * 3, seq[five] * 5)
        seq.append(nxt)
        if nxt == seq[two] * 2:
            two += 1
        if nxt == seq[three] * 3:
            three += 1
        if nxt == seq[five] * 5:
            five += 1
    return seq[-1]
