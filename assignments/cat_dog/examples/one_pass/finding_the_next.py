def occurrences(word, text):
    count = 0
    at = text.find(word)
    while at != -1:
        count += 1
        at = text.find(word, at + 3)
    return count


def cat_dog(text):
    return occurrences("cat", text) == occurrences("dog", text)
