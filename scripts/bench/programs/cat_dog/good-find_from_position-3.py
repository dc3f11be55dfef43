def occurrences(text, animal):
    n = 0
    pos = text.find(animal)
    while pos != -1:
        n = n + 1
        pos = text.find(animal, pos + 1)
    return n

def cat_dog(text):
    if "cat" not in text and "dog" not in text:
        return True
    return occurrences(text, "cat") == occurrences(text, "dog")
