def sorting_strings(words):
    words = words[:]
    for done in range(len(words)):
        for i in range(len(words) - 1 - done):
            x, y = words[i], words[i + 1]
            if len(x) > len(y) or (len(x) == len(y) and x > y):
                words[i], words[i + 1] = y, x
    return words
