def longest_word(text):
    best = ""
    text += " "
    while text:
        space = text.find(" ")
        if space > len(best):
            best = text[:space]
        text = text[space + 1 :]
    return best
