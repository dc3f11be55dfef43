def double_char(text):
    pairs = []
    for character in text:
        pairs.append(character * 2)
    return "".join(pairs)
