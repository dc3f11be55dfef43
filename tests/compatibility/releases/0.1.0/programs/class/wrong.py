def is_anagram(s, t):
    return s[99] == t[99]
