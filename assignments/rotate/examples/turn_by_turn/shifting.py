def rotate(line, turns):
    if not line:
        return
    for _ in range(turns % len(line)):
        front = line[0]
        for i in range(1, len(line)):
            line[i - 1] = line[i]
        line[-1] = front
