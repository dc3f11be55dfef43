# n
from collections import Counter

def count_groups(words):
    return len({frozenset(Counter(word).items()) for word in words})
