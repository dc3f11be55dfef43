# exponential: repeated calls
def lcs(s, t):
    if not s or not t:
        return 0
    if s[0] == t[0]:
        return 1 + lcs(s[1:], t[1:])
    return max(lcs(s[1:], t), lcs(s, t[1:]))
