def longest_word(text):
    by_len = {}
    for word in text.strip().split():
        if len(word) not in by_len.keys():
            by_len[len(word)] = word
    if by_len == {}:
        return ""
    return by_len[max(by_len)]
