# n^2: membership
def first_unique(text):
    for i, c in enumerate(text):
        if c not in text[:i] + text[i + 1 :]:
            return i
    return -1
