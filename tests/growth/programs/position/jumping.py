# sqrt n: long loop
import math

def position(items, x):
    step = math.isqrt(len(items))
    i = 0
    while i + step < len(items) and items[i + step] <= x:
        i += step
    while items[i] != x:
        i += 1
    return i
