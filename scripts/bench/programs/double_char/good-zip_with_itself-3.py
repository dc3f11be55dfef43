def double_char(text):
    pairs = list(zip(text, text))
    return ''.join(map(''.join, pairs))
