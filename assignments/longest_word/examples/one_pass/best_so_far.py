def longest_word(text):
    best, best_length = "", 0
    for word in text.split(" "):
        length = len(word)
        if length > best_length:
            best, best_length = word, length
    return best
