def next_letter(c):
    if c == 'z':
        return 'a'
    return chr(ord(c) + 1)

def vigenere(text, key):
    result = []
    for i in range(len(text)):
        c = text[i]
        moves = ord(key[i % len(key)]) - ord('a')
        for _ in range(moves):
            c = next_letter(c)
        result.append(c)
    return ''.join(result)
