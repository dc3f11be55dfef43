# n^2: counting
def top_word(text):
    words = text.split()
    return max(sorted(set(words)), key=words.count)
