# n^2: nested loops
def count_primes(n):
    count = 0
    for k in range(2, n + 1):
        for d in range(2, k):
            if k % d == 0:
                break
        else:
            count += 1
    return count
