def rotate(line, turns):
    while turns > 0:
        line[:] = line[1:] + line[:1]
        turns -= 1
