# n
def flatten(rows):
    result = []
    for row in rows:
        result += row
    return result
