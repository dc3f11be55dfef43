def cat_dog(text):
    # cross out one cat and one dog until one of them runs out
    while "cat" in text and "dog" in text:
        text = text.replace("cat", "-", 1)
        text = text.replace("dog", "-", 1)
    if "cat" in text or "dog" in text:
        return False
    return True
