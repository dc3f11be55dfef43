import bisect

def sorting_strings(words):
    pairs = []
    for word in words:
        bisect.insort(pairs, (len(word), word))
    return [p[1] for p in pairs]
