# n
from math import factorial

def count_paths(n):
    return factorial(2 * n) // factorial(n) ** 2
