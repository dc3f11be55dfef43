alphabet = "abcdefghijklmnopqrstuvwxyz"

def vigenere(text, key):
    secret = ""
    k = 0
    for letter in text:
        place = alphabet.index(letter) + alphabet.index(key[k])
        if place > 25:
            place = place - 26
        secret += alphabet[place]
        k += 1
        if k == len(key):
            k = 0
    return secret

print(vigenere("hello", "abc"))
