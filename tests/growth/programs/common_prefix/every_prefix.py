# n^3: slicing
def common_prefix(words):
    best = ""
    for i in range(1, len(words[0]) + 1):
        if len({word[:i] for word in words}) == 1:
            best = words[0][:i]
    return best
