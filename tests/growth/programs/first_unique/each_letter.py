# n
import string

def first_unique(text):
    places = [text.index(c) for c in string.ascii_lowercase if text.count(c) == 1]
    return min(places, default=-1)
