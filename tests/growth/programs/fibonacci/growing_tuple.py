# n^2: concatenating
def fib(n):
    table = (0, 1)
    for _ in range(n):
        table += ((table[-1] + table[-2]) % 1000007,)
    return table[n]
