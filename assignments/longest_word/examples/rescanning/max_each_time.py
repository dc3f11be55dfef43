def longest_word(text):
    words = text.split()
    for word in words:
        if len(word) == max([len(other) for other in words]):
            return word
    return ""
