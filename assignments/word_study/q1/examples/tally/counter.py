from collections import Counter

from wording import words_of


def word_counts(text):
    return Counter(words_of(text))
