def double_char(text):
    return "".join([character + character for character in text])
