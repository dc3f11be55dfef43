def cat_dog(text):
    triples = [text[i:i + 3] for i in range(len(text))]
    freq = {"cat": 0, "dog": 0}
    for t in triples:
        freq[t] = triples.count(t)
    return freq["cat"] == freq["dog"]
