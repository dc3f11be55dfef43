def run_length(text):
    counts = {}
    for ch in text:
        counts[ch] = counts.get(ch, 0) + 1
    res = ""
    before = None
    for ch in text:
        if ch != before:
            res += ch + str(counts[ch])
        before = ch
    return res
