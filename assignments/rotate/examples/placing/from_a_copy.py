def rotate(line, turns):
    before = list(line)
    for i in range(len(line)):
        line[i] = before[(i + turns) % len(line)]
