def run_length(text):
    pieces = []
    start = 0
    while start < len(text):
        length = 1
        while text[start : start + length + 1] == text[start] * (length + 1):
            length += 1
        pieces.append(text[start] + str(length))
        start += length
    return "".join(pieces)
