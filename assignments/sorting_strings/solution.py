def sorting_strings(words):
    return sorted(words, key=lambda word: (len(word), word))
