def cat_dog(text):
    cats = dogs = 0
    for i in range(len(text)):
        if text[i:].startswith("cat"):
            cats += 1
        elif text[i:].startswith("dog"):
            dogs += 1
    return cats == dogs
