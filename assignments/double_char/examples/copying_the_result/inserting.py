def double_char(text):
    characters = list(text)
    for i in range(len(text)):
        characters.insert(2 * i, text[i])
    return "".join(characters)
