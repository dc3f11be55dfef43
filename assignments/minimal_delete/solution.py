def minimal_delete(word):
    n = len(word)
    # fewest[start][end] is the answer for word[start:end].
    fewest = [[0] * (n + 1) for _ in range(n + 1)]
    for start in range(n - 2, -1, -1):
        for end in range(start + 2, n + 1):
            if word[start] == word[end - 1]:
                fewest[start][end] = fewest[start + 1][end - 1]
            else:
                fewest[start][end] = 1 + min(fewest[start + 1][end], fewest[start][end - 1])
    return fewest[0][n]
