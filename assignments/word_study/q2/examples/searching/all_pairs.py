from wording import words_of


def closest_repeat(text):
    words = words_of(text)
    best = None
    for i in range(len(words)):
        for j in range(i + 1, len(words)):
            if words[i] == words[j] and (best is None or j - i < best):
                best = j - i
    return best
