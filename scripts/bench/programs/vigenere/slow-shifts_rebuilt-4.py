def to_numbers(word):
    return [ord(ch) - ord("a") for ch in word]

def vigenere(text, key):
    cipher = ""
    for i, ch in enumerate(text):
        shifts = to_numbers(key)
        n = (ord(ch) - ord("a") + shifts[i % len(shifts)]) % 26
        cipher += chr(n + ord("a"))
    return cipher
