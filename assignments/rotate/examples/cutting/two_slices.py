def rotate(line, turns):
    if len(line) > 1:
        turns %= len(line)
        front, back = line[:turns], line[turns:]
        line[:] = back + front
