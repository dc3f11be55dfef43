def sorting_strings(words):
    groups = {}
    for word in words:
        groups.setdefault(len(word), []).append(word)
    ordered = []
    for length in sorted(groups):
        ordered.extend(sorted(groups[length]))
    return ordered
