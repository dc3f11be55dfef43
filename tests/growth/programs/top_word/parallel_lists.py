# n^2: membership
def top_word(text):
    words, counts = [], []
    for word in text.split():
        if word in words:
            counts[words.index(word)] += 1
        else:
            words.append(word)
            counts.append(1)
    most = max(counts)
    return min(word for word, count in zip(words, counts) if count == most)
