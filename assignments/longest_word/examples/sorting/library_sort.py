def longest_word(text):
    words = sorted(text.split(), key=len, reverse=True)
    return words[0] if words else ""
