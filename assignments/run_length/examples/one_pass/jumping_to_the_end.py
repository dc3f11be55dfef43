def run_length(text):
    pieces = []
    start = 0
    while start < len(text):
        end = start
        while end < len(text) and text[end] == text[start]:
            end += 1
        pieces.append(f"{text[start]}{end - start}")
        start = end
    return "".join(pieces)
