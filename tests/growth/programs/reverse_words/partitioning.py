# n^2: rescanning
def reverse_words(text):
    words = []
    while text:
        text, _, word = text.rpartition(" ")
        words.append(word)
    return " ".join(words)
