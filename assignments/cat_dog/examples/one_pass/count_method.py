def cat_dog(text):
    return text.count("cat") == text.count("dog")
