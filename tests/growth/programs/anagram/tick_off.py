# n^2: nested loops
def is_anagram(s, t):
    used = [False] * len(t)
    for c in s:
        for j in range(len(t)):
            if not used[j] and t[j] == c:
                used[j] = True
                break
        else:
            return False
    return all(used)
