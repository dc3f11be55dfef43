# log n
def pair(n):
    if n == 0:
        return 0, 1
    a, b = pair(n // 2)
    c, d = a * (2 * b - a) % 1000007, (a * a + b * b) % 1000007
    return (d, (c + d) % 1000007) if n % 2 else (c, d)

def fib(n):
    return pair(n)[0]
