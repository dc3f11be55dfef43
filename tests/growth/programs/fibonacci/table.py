# n
def fib(n):
    table = [0, 1]
    while len(table) <= n:
        table += [sum(table[-2:]) % 1000007]
    return table[n]
