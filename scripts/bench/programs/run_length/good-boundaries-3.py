def run_length(text):
    starts = [i for i in range(len(text)) if i == 0 or text[i] != text[i - 1]]
    starts.append(len(text))
    parts = []
    for a, b in zip(starts, starts[1:]):
        piece = text[a:b]
        parts.append(piece[0] + str(len(piece)))
    return "".join(parts)

print(run_length("aaabcca"))
