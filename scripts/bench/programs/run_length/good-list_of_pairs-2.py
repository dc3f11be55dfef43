def run_length(text):
    runs = []
    for c in text:
        if len(runs) > 0 and runs[-1][0] == c:
            runs[-1][1] += 1
        else:
            runs.append([c, 1])
    # print(runs)
    return "".join([f"{c}{k}" for c, k in runs])
