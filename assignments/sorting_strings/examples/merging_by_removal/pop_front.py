def sorting_strings(words):
    if len(words) < 2:
        return list(words)
    middle = len(words) // 2
    left, right = sorting_strings(words[:middle]), sorting_strings(words[middle:])
    merged = []
    while left and right:
        if (len(left[0]), left[0]) <= (len(right[0]), right[0]):
            merged.append(left.pop(0))
        else:
            merged.append(right.pop(0))
    return merged + left + right
