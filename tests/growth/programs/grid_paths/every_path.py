# exponential: repeated calls
def count_paths(n):
    def walk(x, y):
        return 1 if x == n or y == n else walk(x + 1, y) + walk(x, y + 1)

    return walk(0, 0)
