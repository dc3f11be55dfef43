def cat_dog(text):
    cat = 0
    dog = 0
    i = 0
    while i < len(text) - 3:
        if text[i] == "c" and text[i+1] == "a" and text[i+2] == "t":
            cat += 1
        if text[i] == "d" and text[i+1] == "o" and text[i+2] == "g":
            dog += 1
        i += 1
    return cat == dog
