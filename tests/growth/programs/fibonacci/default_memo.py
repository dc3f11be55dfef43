# n
def fib(n, memo={0: 0, 1: 1}):
    if n not in memo:
        memo[n] = (fib(n - 1) + fib(n - 2)) % 1000007
    return memo[n]
