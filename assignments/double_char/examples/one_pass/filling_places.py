def double_char(text):
    places = [""] * (2 * len(text))
    for i in range(len(text)):
        places[2 * i] = text[i]
        places[2 * i + 1] = text[i]
    return "".join(places)
