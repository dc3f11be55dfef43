def longest_word(text):
    words = text.split()
    best = ""
    while words:
        word = words.pop(0)
        if len(word) > len(best):
            best = word
    return best
