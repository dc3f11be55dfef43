# n
def longest_fresh(text):
    best = 0
    for i in range(len(text)):
        seen = set()
        for j in range(i, len(text)):
            if text[j] in seen:
                break
            seen.add(text[j])
        best = max(best, len(seen))
    return best
