def occurrences(word, text):
    count = 0
    while word in text:
        count += 1
        text = text[text.index(word) + 3 :]
    return count


def cat_dog(text):
    return occurrences("cat", text) == occurrences("dog", text)
