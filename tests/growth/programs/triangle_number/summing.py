# n: whole input
def triangle(n):
    return sum(range(n + 1))
