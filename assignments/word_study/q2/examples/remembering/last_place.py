from wording import words_of


def closest_repeat(text):
    words = words_of(text)
    last, best = {}, len(words)
    for i in range(len(words)):
        if words[i] in last:
            best = min(best, i - last[words[i]])
        last[words[i]] = i
    return best if best < len(words) else None
