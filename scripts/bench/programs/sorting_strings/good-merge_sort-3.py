def comes_first(x, y):
    if len(x) != len(y):
        return len(x) < len(y)
    return x <= y

def sorting_strings(words):
    if len(words) <= 1:
        return words[:]
    half = len(words) // 2
    left = sorting_strings(words[:half])
    right = sorting_strings(words[half:])
    merged = []
    i = 0
    j = 0
    while i < len(left) and j < len(right):
        if comes_first(left[i], right[j]):
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]
