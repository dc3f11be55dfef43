# n
def is_anagram(s, t):
    return len(s) == len(t) and all(s.count(c) == t.count(c) for c in set(s))
