# n^2
def common_prefix(words):
    for i, c in enumerate(words[0]):
        for word in words:
            if i == len(word) or word[i] != c:
                return word[:i]
    return words[0]
