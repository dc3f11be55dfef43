# n
def first_unique(text):
    for i in range(len(text)):
        for j in range(len(text)):
            if i != j and text[i] == text[j]:
                break
        else:
            return i
    return -1
