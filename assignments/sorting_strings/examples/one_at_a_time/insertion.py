def comes_after(x, y):
    if len(x) != len(y):
        return len(x) > len(y)
    return x > y


def sorting_strings(words):
    words = list(words)
    for i in range(1, len(words)):
        word = words[i]
        j = i - 1
        while j >= 0 and comes_after(words[j], word):
            words[j + 1] = words[j]
            j -= 1
        words[j + 1] = word
    return words
