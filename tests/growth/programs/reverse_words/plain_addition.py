# n^2: concatenating
def reverse_words(text):
    words = text.split(" ")
    result = words.pop()
    while words:
        result = result + " " + words.pop()
    return result
