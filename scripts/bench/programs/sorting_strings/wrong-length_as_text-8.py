def sorting_strings(words):
    tagged = []
    for w in words:
        tagged.append(str(len(w)) + " " + w)
    tagged.sort()
    return [t.split()[1] for t in tagged]
