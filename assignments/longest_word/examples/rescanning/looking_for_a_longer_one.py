def longest_word(text):
    words = text.split()
    for word in words:
        for other in words:
            if len(other) > len(word):
                break
        else:
            return word
    return ""
