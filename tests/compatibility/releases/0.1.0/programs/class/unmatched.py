def is_anagram(s, t):
    return sum(1000 ** ord(c) for c in s) == sum(1000 ** ord(c) for c in t)
