def longest_word(text):
    best = word = ""
    for character in text + " ":
        if character != " ":
            word += character
        else:
            if len(word) > len(best):
                best = word
            word = ""
    return best
