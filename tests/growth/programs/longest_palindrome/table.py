# n^2
def longest_palindrome(s):
    n = len(s)
    good = [[True] * n for _ in s]
    best = 1
    for i in reversed(range(n)):
        for j in range(i + 1, n):
            good[i][j] = s[i] == s[j] and good[i + 1][j - 1]
            if good[i][j]:
                best = max(best, j - i + 1)
    return best
