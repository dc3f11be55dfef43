from itertools import cycle


def shift(a, b):
    return chr((ord(a) - 97 + ord(b) - 97) % 26 + 97)


def vigenere(text, key):
    return "".join(shift(t, k) for t, k in zip(text, cycle(key)))
