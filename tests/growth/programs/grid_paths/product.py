# n
def count_paths(n):
    result = 1
    for k in range(1, n + 1):
        result = result * (n + k) // k
    return result
