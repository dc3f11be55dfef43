# n^3: long loop
def longest_fresh(text):
    spans = [(i, j) for j in range(len(text) + 1) for i in range(j + 1)]
    return max(j - i for i, j in spans if len(set(text[i:j])) == j - i)
