def double_char(text):
    if text == "":
        return ""
    return text[0] * 2 + double_char(text[1:])
