def run_length(text):
    letters = list(text)
    s = ""
    while letters != []:
        current = letters[0]
        total = 0
        while letters != [] and letters[0] == current:
            del letters[0]
            total = total + 1
        s += "%s%d" % (current, total)
    return s
