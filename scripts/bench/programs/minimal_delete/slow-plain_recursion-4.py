def minimal_delete(word):
    if len(word) <= 1:
        return 0
    if word[0] == word[-1]:
        return minimal_delete(word[1:-1])
    drop_first = minimal_delete(word[1:])
    drop_last = minimal_delete(word[:-1])
    return 1 + min(drop_first, drop_last)
