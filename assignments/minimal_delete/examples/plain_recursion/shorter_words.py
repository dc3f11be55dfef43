def minimal_delete(word):
    if len(word) < 2:
        return 0
    if word[0] == word[-1]:
        return minimal_delete(word[1:-1])
    without_first = minimal_delete(word[1:])
    without_last = minimal_delete(word[:-1])
    return min(without_first, without_last) + 1
