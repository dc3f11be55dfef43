def minimal_delete(word):
    if word == word[::-1]:
        return 0
    n = len(word)
    dp = [[0 for _ in range(n)] for _ in range(n)]
    size = 2
    while size <= n:
        for i in range(n - size + 1):
            j = i + size - 1
            if word[i] == word[j]:
                dp[i][j] = dp[i+1][j-1]
            else:
                dp[i][j] = min(dp[i+1][j], dp[i][j-1]) + 1
        size += 1
    return dp[0][n-1]
