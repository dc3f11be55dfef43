def cat_dog(text):
    cats = text.count("cat")
    dogs = text.count("dog")
    if cats == dogs:
        return True
    else:
        return False
