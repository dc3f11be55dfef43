def double_char(text):
    chars = list(text)
    pos = 0
    while pos < len(chars):
        chars.insert(pos, chars[pos])
        pos += 2  # skip the copy
    return "".join(chars)
