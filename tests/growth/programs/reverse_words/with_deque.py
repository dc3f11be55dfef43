# n
from collections import deque

def reverse_words(text):
    words, letters = deque(), []
    for c in text + " ":
        if c == " ":
            words.appendleft("".join(letters))
            letters = []
        else:
            letters.append(c)
    return " ".join(words)
