def cat_dog(text):
    cats = dogs = 0
    for i in range(len(text)):
        if text.find("cat", i) == i:
            cats += 1
        if text.find("dog", i) == i:
            dogs += 1
    return cats == dogs
