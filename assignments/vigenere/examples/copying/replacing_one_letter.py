def vigenere(text, key):
    for i in range(len(text)):
        shift = ord(key[i % len(key)]) - 97
        text = text[:i] + chr((ord(text[i]) - 97 + shift) % 26 + 97) + text[i + 1 :]
    return text
