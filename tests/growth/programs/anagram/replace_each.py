# n^2: removing
def is_anagram(s, t):
    for c in s:
        if c not in t:
            return False
        t = t.replace(c, "", 1)
    return t == ""
