# n^2: nested loops
def count_groups(words):
    firsts = []
    for word in words:
        if not any(sorted(word) == sorted(first) for first in firsts):
            firsts.append(word)
    return len(firsts)
