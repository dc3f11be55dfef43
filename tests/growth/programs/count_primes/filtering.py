# n sqrt n or n^2: nested loops
def count_primes(n):
    left = list(range(2, n + 1))
    count = 0
    while left:
        p = left[0]
        left = [k for k in left if k % p]
        count += 1
    return count
