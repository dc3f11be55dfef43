# n
def count_groups(words):
    keys = set()
    for word in words:
        table = [0] * 26
        for c in word:
            table[ord(c) - 97] += 1
        keys.add(tuple(table))
    return len(keys)
