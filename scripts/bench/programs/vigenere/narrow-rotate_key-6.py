def vigenere(text, key):
    coded = []
    for ch in text:
        move = ord(key[0]) - 97
        coded.append(chr((ord(ch) - 97 + move) % 26 + 97))
        key = key[1:] + key[0]   # first letter goes to the back
    return "".join(coded)
