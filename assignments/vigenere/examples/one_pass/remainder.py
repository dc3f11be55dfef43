ALPHABET = "abcdefghijklmnopqrstuvwxyz"


def vigenere(text, key):
    result = ""
    for i, letter in enumerate(text):
        shift = ALPHABET.index(key[i % len(key)])
        result += ALPHABET[(ALPHABET.index(letter) + shift) % 26]
    return result
