def vigenere(text, key):
    result = ""
    for i, letter in enumerate(text):
        at = i
        while at >= len(key):
            at -= len(key)
        shift = ord(key[at]) - 97
        result += chr((ord(letter) - 97 + shift) % 26 + 97)
    return result
