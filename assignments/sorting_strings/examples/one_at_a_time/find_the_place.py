def sorting_strings(words):
    ordered = []
    for word in words:
        place = 0
        while place < len(ordered) and (len(ordered[place]), ordered[place]) < (len(word), word):
            place += 1
        ordered.insert(place, word)
    return ordered
