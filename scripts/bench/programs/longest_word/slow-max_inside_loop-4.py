def longest_word(text):
    words = text.split()
    lengths = [len(w) for w in words]
    for i in range(len(words)):
        if lengths[i] == max(lengths):
            return words[i]
    return ""
