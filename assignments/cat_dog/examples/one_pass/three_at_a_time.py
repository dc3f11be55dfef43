def cat_dog(text):
    lead = 0
    for i in range(len(text)):
        three = text[i : i + 3]
        if three == "cat":
            lead += 1
        if three == "dog":
            lead -= 1
    return lead == 0
