def cat_dog(text):
    while "cat" in text and "dog" in text:
        text = text.replace("cat", "-", 1).replace("dog", "-", 1)
    return "cat" not in text and "dog" not in text
