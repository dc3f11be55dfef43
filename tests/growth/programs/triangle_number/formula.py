# 1
def triangle(n):
    return int((n ** 2 + n) / 2)
