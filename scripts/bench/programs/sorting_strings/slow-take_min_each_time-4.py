def sorting_strings(words):
    left = [(len(w), w) for w in words]
    ordered = []
    while left:
        smallest = min(left)
        left.remove(smallest)
        ordered.append(smallest[1])
    return ordered
