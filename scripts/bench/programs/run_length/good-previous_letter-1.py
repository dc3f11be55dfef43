def run_length(text):
    if text == "":
        return ""
    packed = ""
    last = text[0]
    n = 0
    for letter in text:
        if letter == last:
            n += 1
        else:
            packed += last + str(n)
            last = letter
            n = 1
    packed += last + str(n)
    return packed
