# n^2: extreme
from collections import deque

def window_max(numbers, k):
    window, result = deque(maxlen=k), []
    for x in numbers:
        window.append(x)
        if len(window) == k:
            result.append(max(window))
    return result
