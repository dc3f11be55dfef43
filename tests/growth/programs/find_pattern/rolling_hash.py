# n
def occurs(text, pattern):
    m, prime = len(pattern), 2**61 - 1
    wanted = window = 0
    for c in pattern:
        wanted = (wanted * 257 + ord(c)) % prime
    leaving = pow(257, m, prime)
    for i, c in enumerate(text):
        window = window * 257 + ord(c) - (ord(text[i - m]) * leaving if i >= m else 0)
        window %= prime
        if window == wanted and text[i - m + 1 : i + 1] == pattern:
            return True
    return False
