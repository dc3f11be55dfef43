# n
def tally(text):
    pairs = []
    for c in text:
        for pair in pairs:
            if pair[0] == c:
                pair[1] += 1
                break
        else:
            pairs.append([c, 1])
    return sorted(pairs)

def is_anagram(s, t):
    return tally(s) == tally(t)
