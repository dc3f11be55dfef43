# n
def reverse_words(text):
    words, start = [], 0
    while (end := text.find(" ", start)) != -1:
        words.append(text[start:end])
        start = end + 1
    return " ".join([text[start:], *words[::-1]])
