from wording import words_of


def closest_repeat(text):
    words = words_of(text)
    distances = []
    for place, word in enumerate(words):
        rest = words[place + 1 :]
        if word in rest:
            distances.append(rest.index(word) + 1)
    return min(distances) if distances else None
