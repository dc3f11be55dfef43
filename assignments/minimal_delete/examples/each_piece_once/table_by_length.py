def minimal_delete(word):
    n = len(word)
    if n == 0:
        return 0
    table = [[0] * n for _ in range(n)]
    for length in range(2, n + 1):
        for i in range(n - length + 1):
            j = i + length - 1
            if word[i] == word[j]:
                table[i][j] = table[i + 1][j - 1]
            else:
                table[i][j] = min(table[i + 1][j], table[i][j - 1]) + 1
    return table[0][n - 1]
