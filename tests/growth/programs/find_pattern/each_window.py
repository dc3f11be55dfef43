# n^2: comparing
def occurs(text, pattern):
    return any(text[i : i + len(pattern)] == pattern for i in range(len(text)))
