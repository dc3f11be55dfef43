# n^2: counting
def is_anagram(s, t):
    if len(s) != len(t):
        return False
    for c in s:
        if s.count(c) != t.count(c):
            return False
    return True
