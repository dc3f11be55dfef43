def minimal_delete(word):
    lo = 0
    hi = len(word) - 1
    removed = 0
    while lo < hi:
        if word[lo] == word[hi]:
            lo += 1
            hi -= 1
        elif word[lo + 1] == word[hi]:
            lo += 1
            removed += 1
        else:
            hi -= 1
            removed += 1
    return removed
