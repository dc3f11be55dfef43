# n
def first_unique(text):
    for i, c in enumerate(text):
        if text.find(c) == text.rfind(c):
            return i
    return -1
