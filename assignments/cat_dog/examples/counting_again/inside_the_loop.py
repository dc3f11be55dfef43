def cat_dog(text):
    equal = True
    for word in text.split():
        equal = text.count("cat") == text.count("dog")
    return equal
