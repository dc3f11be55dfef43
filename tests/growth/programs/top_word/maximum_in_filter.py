# n^2: extreme
from collections import Counter

def top_word(text):
    counts = Counter(text.split())
    return min(word for word in counts if counts[word] == max(counts.values()))
