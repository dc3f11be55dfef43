def rotate(line, turns):
    if line:
        for _ in range(turns):
            line.append(line.pop(0))
