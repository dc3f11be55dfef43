def is_anagram(s, t):
    unused = list(t)
    for letter in s:
        if letter not in unused:
            return False
        unused.remove(letter)
    return len(unused) == 0
