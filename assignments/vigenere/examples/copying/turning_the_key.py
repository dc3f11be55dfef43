def vigenere(text, key):
    result = ""
    for letter in text:
        result += chr((ord(letter) + ord(key[0]) - 2 * 97) % 26 + 97)
        key = key[1:] + key[0]
    return result
