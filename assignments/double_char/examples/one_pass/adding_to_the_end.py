def double_char(text):
    result = ""
    for character in text:
        result += character
        result += character
    return result
