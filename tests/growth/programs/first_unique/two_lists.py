# n
def first_unique(text):
    once, again = [], []
    for c in text:
        if c in once:
            once.remove(c)
            again.append(c)
        elif c not in again:
            once.append(c)
    return text.index(once[0]) if once else -1
