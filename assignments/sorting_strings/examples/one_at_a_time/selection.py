def sorting_strings(words):
    left = list(words)
    ordered = []
    while left:
        best = left[0]
        for word in left:
            if (len(word), word) < (len(best), best):
                best = word
        left.remove(best)
        ordered.append(best)
    return ordered
