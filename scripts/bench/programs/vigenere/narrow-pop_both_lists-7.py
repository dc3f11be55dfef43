def vigenere(text, key):
    plain = list(text)
    stream = []
    while len(stream) < len(plain):
        stream.append(key[len(stream) % len(key)])
    message = ""
    while plain:
        x = ord(plain.pop(0)) + ord(stream.pop(0)) - ord("a")
        if x > ord("z"):
            x -= 26
        message += chr(x)
    return message
