# n
def is_anagram(s, t):
    table = [0] * 256
    for a in s:
        table[ord(a)] += 1
    for b in t:
        table[ord(b)] -= 1
    for i in range(256):
        if table[i]:
            return False
    return True
