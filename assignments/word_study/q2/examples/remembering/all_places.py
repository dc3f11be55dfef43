from wording import words_of


def closest_repeat(text):
    places = {}
    for place, word in enumerate(words_of(text)):
        places.setdefault(word, []).append(place)
    gaps = [row[i] - row[i - 1] for row in places.values() for i in range(1, len(row))]
    return min(gaps, default=None)
