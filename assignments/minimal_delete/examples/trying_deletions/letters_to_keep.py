from itertools import combinations


def minimal_delete(word):
    for size in range(len(word), 0, -1):
        for kept in combinations(word, size):
            if kept == kept[::-1]:
                return len(word) - size
    return 0
