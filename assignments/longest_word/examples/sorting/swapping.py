def longest_word(text):
    words = text.split()
    for done in range(len(words)):
        for i in range(len(words) - 1 - done):
            if len(words[i]) < len(words[i + 1]):
                words[i], words[i + 1] = words[i + 1], words[i]
    return words[0] if words else ""
