# n^2: concatenating
def reverse_words(text):
    result = ""
    for word in text.split():
        result = f"{word} {result}"
    return result.strip()
