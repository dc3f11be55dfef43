def sorting_strings(words):
    w = sorted(words)   # alphabetical first
    for i in range(1, len(w)):
        j = i
        while j > 0 and len(w[j-1]) > len(w[j]):
            w[j-1], w[j] = w[j], w[j-1]
            j -= 1
    return w
