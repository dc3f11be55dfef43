# 1
import math

def triangle(n):
    return math.comb(n + 1, 2)
