def minimal_delete(word):
    n = len(word)
    # keep[i][j] = longest palindrome inside word[i:j]
    keep = [[0] * (n + 1) for i in range(n + 1)]
    for i in range(n - 1, -1, -1):
        for j in range(i + 1, n + 1):
            best = max(1, keep[i + 1][j])
            for k in range(i + 1, j):
                if word[k] == word[i]:
                    best = max(best, keep[i + 1][k] + 2)
            keep[i][j] = best
    return n - keep[0][n]
