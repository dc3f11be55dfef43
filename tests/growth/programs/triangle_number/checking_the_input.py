# 1 or log n
def triangle(n):
    if not str(n).isdigit():
        raise ValueError(n)
    return (n * n + n) // 2
