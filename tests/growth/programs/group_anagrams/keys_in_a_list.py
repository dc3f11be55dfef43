# n^2: membership
def count_groups(words):
    keys = []
    for word in words:
        if sorted(word) not in keys:
            keys.append(sorted(word))
    return len(keys)
