import heapq

def seq235(n):
    heap = [1]
    seen = {1}
    for i in range(n):
        x = heapq.heappop(heap)
        for f in (2, 3, 5):
            if x * f not in seen:
                seen.add(x * f)
                heapq.heappush(heap, x * f)
    return x

print([seq235(i) for i in range(1, 11)])
