# n or n log n
from collections import defaultdict

def top_word(text):
    counts, word = defaultdict(int), ""
    for c in text + " ":
        if c != " ":
            word += c
        else:
            counts[word] -= 1
            word = ""
    return min((count, word) for word, count in counts.items())[1]
