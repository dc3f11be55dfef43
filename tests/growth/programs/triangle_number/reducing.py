# n: whole input
import functools
import operator

def triangle(n):
    return functools.reduce(operator.add, range(n + 1))
