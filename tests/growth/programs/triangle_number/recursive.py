# n: many calls
def triangle(n):
    return n and n + triangle(n - 1)
