# n or n log n
def count_primes(n):
    prime = bytearray([1]) * (n + 1)
    for p in range(2, int(n ** 0.5) + 1):
        if prime[p]:
            prime[p * p::p] = bytes(len(range(p * p, n + 1, p)))
    return prime[2:].count(1)
