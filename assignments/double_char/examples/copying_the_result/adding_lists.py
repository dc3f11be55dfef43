def double_char(text):
    doubled = []
    for character in text:
        doubled = doubled + [character, character]
    return "".join(doubled)
