from wording import words_of


def word_counts(text):
    counts = {}
    for word in words_of(text):
        if word in counts:
            counts[word] += 1
        else:
            counts[word] = 1
    return counts
