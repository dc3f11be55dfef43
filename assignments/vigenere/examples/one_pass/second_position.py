def vigenere(text, key):
    letters = []
    at = 0
    for letter in text:
        code = ord(letter) + ord(key[at]) - ord("a")
        if code > ord("z"):
            code -= 26
        letters.append(chr(code))
        at += 1
        if at == len(key):
            at = 0
    return "".join(letters)
