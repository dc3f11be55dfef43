def sorting_strings(words):
    ordered = sorted(words)
    ordered.sort(key=len)
    return ordered
