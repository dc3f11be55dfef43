# n^2: counting
def first_unique(text):
    for i in range(len(text)):
        if text.count(text[i]) == 1:
            return i
    return -1
