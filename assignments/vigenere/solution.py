def vigenere(text, key):
    letters = []
    for i in range(len(text)):
        place = ord(text[i]) - ord("a")
        shift = ord(key[i % len(key)]) - ord("a")
        letters.append(chr((place + shift) % 26 + ord("a")))
    return "".join(letters)
