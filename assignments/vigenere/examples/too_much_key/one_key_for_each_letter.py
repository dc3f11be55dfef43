def vigenere(text, key):
    stream = key * len(text)
    letters = []
    for i in range(len(text)):
        shift = ord(stream[i]) - ord("a")
        letters.append(chr((ord(text[i]) - ord("a") + shift) % 26 + ord("a")))
    return "".join(letters)
