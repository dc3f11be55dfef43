# n^2: shifting
def reverse_words(text):
    words = []
    for word in text.split():
        words.insert(0, word)
    return " ".join(words)
