# n
import itertools

def flatten(rows):
    return list(itertools.chain(*rows))
