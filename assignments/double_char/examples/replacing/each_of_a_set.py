def double_char(text):
    for character in set(text):
        text = text.replace(character, character * 2)
    return text
