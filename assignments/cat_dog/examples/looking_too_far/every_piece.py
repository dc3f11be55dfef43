def cat_dog(text):
    cats = dogs = 0
    for start in range(len(text)):
        for end in range(start + 1, len(text) + 1):
            if text[start:end] == "cat":
                cats += 1
            elif text[start:end] == "dog":
                dogs += 1
    return cats == dogs
