def longest_word(text):
    best = ""
    word = ""
    for ch in text + " ":
        if ch != " ":
            word += ch
        else:
            if len(word) > len(best):
                best = word
            word = ""
    return best
