def vigenere(text, key):
    stream = key * (len(text) // len(key) + 1)
    return "".join(chr((ord(a) + ord(b) - 2 * 97) % 26 + 97) for a, b in zip(text, stream))
