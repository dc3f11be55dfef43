def cat_dog(text):
    c = 0
    d = 0
    for start in range(len(text)):
        for end in range(start + 1, len(text) + 1):
            if end - start == 3:
                if text[start:end] == "cat":
                    c += 1
                if text[start:end] == "dog":
                    d += 1
    return c == d
