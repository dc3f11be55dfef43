def longest_word(text):
    words = text.split()
    if not words:
        return ''
    ranked = sorted((-len(w), i, w) for i, w in enumerate(words))
    return ranked[0][2]
