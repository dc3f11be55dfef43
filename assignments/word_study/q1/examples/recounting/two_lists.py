from wording import words_of


def word_counts(text):
    seen, times = [], []
    for word in words_of(text):
        if word in seen:
            times[seen.index(word)] += 1
        else:
            seen.append(word)
            times.append(1)
    return dict(zip(seen, times))
