# n or n log n
import re

WORD = re.compile(r"\w+")

def top_word(text):
    counts = {}
    for match in WORD.finditer(text):
        counts[match[0]] = counts.get(match[0], 0) + 1
    most = max(counts.values())
    return min(word for word in counts if counts[word] == most)
