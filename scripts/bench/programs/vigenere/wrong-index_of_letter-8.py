def vigenere(text, key):
    letters = "abcdefghijklmnopqrstuvwxyz"
    new = ""
    for ch in text:
        k = key[text.index(ch) % len(key)]
        new += letters[(letters.index(ch) + letters.index(k)) % 26]
    return new
