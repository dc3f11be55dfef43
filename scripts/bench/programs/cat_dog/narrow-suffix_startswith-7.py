def cat_dog(text):
    num_cat, num_dog = 0, 0
    for i in range(len(text)):
        tail = text[i:]
        if tail.startswith("cat"):
            num_cat += 1
        if tail.startswith("dog"):
            num_dog += 1
    return num_cat == num_dog
