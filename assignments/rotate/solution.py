def rotate(line, turns):
    if line:
        cut = turns % len(line)
        line[:] = line[cut:] + line[:cut]
