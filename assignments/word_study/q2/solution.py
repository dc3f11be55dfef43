from wording import words_of


def closest_repeat(text):
    latest, distances = {}, []
    for place, word in enumerate(words_of(text)):
        if word in latest:
            distances.append(place - latest[word])
        latest[word] = place
    return min(distances, default=None)
