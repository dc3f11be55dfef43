def run_length(text):
    pieces = []
    count = 0
    for i in range(len(text)):
        count += 1
        if i == len(text) - 1 or text[i + 1] != text[i]:
            pieces.append(text[i] + str(count))
            count = 0
    return "".join(pieces)
