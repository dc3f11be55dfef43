from wording import words_of


def word_counts(text):
    words = words_of(text)
    return {word: words.count(word) for word in set(words)}
