import wording


def word_counts(text):
    words = wording.words_of(text)
    counts = {}
    for word in words:
        times = 0
        for other in words:
            if other == word:
                times += 1
        counts[word] = times
    return counts
