# n^2: rebuilding
def flatten(rows):
    result = []
    for row in rows:
        result = [*result, *row]
    return result
