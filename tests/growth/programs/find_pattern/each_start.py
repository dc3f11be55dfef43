# n
def occurs(text, pattern):
    return any(text.startswith(pattern, i) for i in range(len(text)))
