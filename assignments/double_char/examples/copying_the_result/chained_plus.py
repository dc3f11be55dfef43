def double_char(text):
    result = ""
    for character in text:
        result = result + character + character
    return result
