# n
from collections import Counter

def majority(votes):
    return Counter(votes).most_common(1)[0][0]
