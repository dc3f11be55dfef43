def longest_word(text):
    best = ""
    start = 0
    for end in range(len(text) + 1):
        if end == len(text) or text[end] == " ":
            if end - start > len(best):
                best = text[start:end]
            start = end + 1
    return best
