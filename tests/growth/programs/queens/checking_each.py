# exponential
def queens(n):
    def safe(rows, c):
        return all(c != d and abs(c - d) != len(rows) - r for r, d in enumerate(rows))

    def place(rows):
        return 1 if len(rows) == n else sum(place(rows + [c]) for c in range(n) if safe(rows, c))

    return place([])
