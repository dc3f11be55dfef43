def double_char(text):
    letters = []
    i = 0
    while i < len(text):
        letters.append(text[i])
        letters.append(text[i])
        i = i + 1
    return "".join(letters)


print(double_char("The"))
