import string

def vigenere(text, key):
    abc = string.ascii_lowercase
    out = ""
    for i in range(len(text)):
        j = i
        # go back to the start of the key
        while j >= len(key):
            j = j - len(key)
        out += abc[(abc.find(text[i]) + abc.find(key[j])) % 26]
    return out
