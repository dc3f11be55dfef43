from heapq import heappop, heappush


def seq235(n):
    heap, last = [1], 0
    while n > 0:
        number = heappop(heap)
        if number != last:
            last = number
            n -= 1
            for factor in (2, 3, 5):
                heappush(heap, number * factor)
    return last
