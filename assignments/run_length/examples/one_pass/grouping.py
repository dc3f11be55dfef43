from itertools import groupby


def run_length(text):
    return "".join(letter + str(len(list(run))) for letter, run in groupby(text))
