# n^2: rebuilding
def reverse_words(text):
    count = len(text.split())
    return " ".join(text.split()[count - 1 - i] for i in range(count))
