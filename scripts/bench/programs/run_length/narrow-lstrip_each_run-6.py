def run_length(text):
    code = []
    while len(text) > 0:
        letter = text[0]
        shorter = text.lstrip(letter)
        code.append(letter + str(len(text) - len(shorter)))
        text = shorter
    return "".join(code)
