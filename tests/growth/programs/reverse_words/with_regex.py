# n
import re

def reverse_words(text):
    words = re.findall(r"\S+", text)
    words.reverse()
    return " ".join(words)
