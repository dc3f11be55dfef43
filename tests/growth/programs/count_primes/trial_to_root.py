# n sqrt n: nested loops
def prime(k):
    for d in range(2, int(k ** 0.5) + 1):
        if k % d == 0:
            return False
    return True

def count_primes(n):
    return sum(1 for k in range(2, n + 1) if prime(k))
