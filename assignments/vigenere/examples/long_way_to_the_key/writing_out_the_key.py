def vigenere(text, key):
    letters = []
    for i in range(len(text)):
        stream = ""
        while len(stream) <= i:
            stream += key
        shift = ord(stream[i]) - ord("a")
        letters.append(chr((ord(text[i]) - ord("a") + shift) % 26 + ord("a")))
    return "".join(letters)
