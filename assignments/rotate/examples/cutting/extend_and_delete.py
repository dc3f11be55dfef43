def rotate(line, turns):
    cut = turns % len(line) if line else 0
    line.extend(line[:cut])
    del line[:cut]
