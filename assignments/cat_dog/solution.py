def cat_dog(text):
    cats = 0
    dogs = 0
    for i in range(len(text) - 2):
        if text[i : i + 3] == "cat":
            cats += 1
        elif text[i : i + 3] == "dog":
            dogs += 1
    return cats == dogs
