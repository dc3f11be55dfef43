def rotate(line, turns):
    after = [None] * len(line)
    for place, player in enumerate(line):
        after[(place - turns) % len(line)] = player
    line[:] = after
