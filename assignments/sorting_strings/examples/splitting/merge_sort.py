def sorting_strings(words):
    if len(words) < 2:
        return list(words)
    middle = len(words) // 2
    left, right = sorting_strings(words[:middle]), sorting_strings(words[middle:])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if (len(left[i]), left[i]) <= (len(right[j]), right[j]):
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]
