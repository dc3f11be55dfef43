import heapq


def seq235(n):
    heap = [1]
    for _ in range(n - 1):
        number = heapq.heappop(heap)
        for multiple in (2 * number, 3 * number, 5 * number):
            if multiple not in heap:
                heapq.heappush(heap, multiple)
    return heap[0]
